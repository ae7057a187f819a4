
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE EXTENSION IF NOT EXISTS hstore WITH SCHEMA public;
COMMENT ON EXTENSION hstore IS 'data type for storing sets of (key, value) pairs';
CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;
COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public."Topics" (
    id integer NOT NULL,
    name public.hstore,
    slug public.hstore,
    name_sources jsonb,
    slug_history text,
    published public.hstore
);
COMMENT ON COLUMN public."Topics".name IS '[translated from {"type":"character varying(50)","notNull":false,"indexes":[]}]';
COMMENT ON COLUMN public."Topics".slug IS '[translated from {"type":"character varying(255)","notNull":false,"indexes":[]}]';
COMMENT ON COLUMN public."Topics".published IS '[translated from {"type":"BOOLEAN"}]';
CREATE SEQUENCE public."Topics_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public."Topics_id_seq" OWNED BY public."Topics".id;
CREATE TABLE public.pages (
    id integer NOT NULL,
    title public.hstore,
    sub_title public.hstore,
    slug public.hstore,
    body public.hstore,
    published public.hstore,
    title_sources jsonb,
    sub_title_sources jsonb,
    slug_history text,
    body_sources jsonb,
    CONSTRAINT tf_title_en_required_66370a08 CHECK ((NULLIF((title OPERATOR(public.->) 'en'::text), ''::text) IS NOT NULL))
);
CREATE SEQUENCE public.pages_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.pages_id_seq OWNED BY public.pages.id;
ALTER TABLE ONLY public."Topics" ALTER COLUMN id SET DEFAULT nextval('public."Topics_id_seq"'::regclass);
ALTER TABLE ONLY public.pages ALTER COLUMN id SET DEFAULT nextval('public.pages_id_seq'::regclass);
INSERT INTO public."Topics" VALUES (1, '"en"=>"Drinks", "pt-BR"=>"Drinks in pt-BR"', '"en"=>"drinks", "pt-BR"=>"drinks-in-pt-br"', '{"_unreviewed_pt-BR": "Drinks in pt-BR"}', '/en:drink/', '"de"=>"false", "en"=>"true", "pt-BR"=>"true"');
INSERT INTO public.pages VALUES (1, '"de"=>"Grüner Tee", "en"=>"Green tea", "pt-BR"=>"Chá"', '"de"=>"Heiß", "en"=>"Very hot"', '"de"=>"grüner-tee", "en"=>"green-tea", "pt-BR"=>"chá"', '"de"=>"<h2>Brewing auf Deutsch</h2><p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate=\"no\">Acme</span> auf Deutsch</p><p><img src=\"/cup.png\" alt=\"A &quot;full&quot; cup auf Deutsch\"> <a href=\"/shop?a=1&amp;b=2\" title=\"Our shop auf Deutsch\">Buy</a> one auf Deutsch</p><pre translate=\"no\">brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; </pre><ul><li>Pour auf Deutsch</li></ul><img src=\"/photos/very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-long.png\" alt=\"A pot auf Deutsch\">", "en"=>"<h2>Brewing</h2><p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate=\"no\">Acme</span></p><p><img src=\"/cup.png\" alt=\"A &quot;full&quot; cup\"> <a href=\"/shop?a=1&amp;b=2\" title=\"Our shop\">Buy</a> one</p><pre translate=\"no\">brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; </pre><ul><li>Pour</li></ul><img src=\"/photos/very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-long.png\" alt=\"A pot\">"', '"de"=>"true", "en"=>"true", "pt-BR"=>"false"', '{"pt-BR": ">Tea"}', '{"de": ">Hot"}', '/en:tea/de:tee/', NULL);
INSERT INTO public.pages VALUES (2, '"de"=>"Black coffee in de", "en"=>"Black coffee"', '"de"=>"Strong in de", "en"=>"Strong"', '"de"=>"black-coffee-in-de", "en"=>"black-coffee"', '"en"=>"<h2>Brewing</h2><p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate=\"no\">Acme</span></p><p><img src=\"/cup.png\" alt=\"A &quot;full&quot; cup\"> <a href=\"/shop?a=1&amp;b=2\" title=\"Our shop\">Buy</a> one</p><pre translate=\"no\">brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; </pre><ul><li>Pour</li></ul><img src=\"/photos/very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-long.png\" alt=\"A pot\">"', '"de"=>"false", "en"=>"true", "pt-BR"=>"false"', '{"_replaced_de": "Kaffee", "_unreviewed_de": "Black coffee in de", "_replacedSource_de": ">Coffee"}', '{"_unreviewed_de": "Strong in de"}', '/en:coffee/', NULL);
INSERT INTO public.pages VALUES (3, '"en"=>"Cocoa"', '', '"en"=>"cocoa"', '"de"=>"<p>Rühren und trinken</p>", "en"=>"<p>Stir</p><p>Drink</p>"', '"de"=>"false", "en"=>"false", "pt-BR"=>"false"', NULL, NULL, NULL, NULL);
INSERT INTO public.pages VALUES (4, '"en"=>"Milk"', '', '"en"=>"milk"', '"de"=>"<p>Kühlen</p>", "en"=>"<p>Cool</p><p>Shake</p>"', '"de"=>"false", "en"=>"false", "pt-BR"=>"false"', NULL, NULL, NULL, '{"de": "><p>Cool</p>"}');
SELECT pg_catalog.setval('public."Topics_id_seq"', 1, true);
SELECT pg_catalog.setval('public.pages_id_seq', 4, true);
ALTER TABLE ONLY public."Topics"
    ADD CONSTRAINT "Topics_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public.pages
    ADD CONSTRAINT pages_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX tf_slug_de_unique_294ccbb6 ON public.pages USING btree (NULLIF((slug OPERATOR(public.->) 'de'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_de_unique_a382944a ON public."Topics" USING btree (NULLIF((slug OPERATOR(public.->) 'de'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_en_unique_35aa6101 ON public."Topics" USING btree (NULLIF((slug OPERATOR(public.->) 'en'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_en_unique_6b56e2a2 ON public.pages USING btree (NULLIF((slug OPERATOR(public.->) 'en'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_pt_br_unique_b138e92d ON public."Topics" USING btree (NULLIF((slug OPERATOR(public.->) 'pt-BR'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_pt_br_unique_c929817a ON public.pages USING btree (NULLIF((slug OPERATOR(public.->) 'pt-BR'::text), ''::text));
CREATE INDEX tf_title_de_order_1e62a90d ON public.pages USING btree ("left"(COALESCE(
CASE
    WHEN ((lower(NULLIF((published OPERATOR(public.->) 'de'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'de'::text), ''::text)
    ELSE NULL::text
END,
CASE
    WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
    ELSE NULL::text
END), 255) COLLATE "de-x-icu", id);
CREATE INDEX tf_title_de_order_a2986e2d ON public.pages USING btree ("left"(COALESCE(NULLIF((title OPERATOR(public.->) 'de'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)), 255) COLLATE "de-x-icu", id);
CREATE INDEX tf_title_de_search_5db9bfef ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title OPERATOR(public.->) 'de'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text))) = length(COALESCE(NULLIF((title OPERATOR(public.->) 'de'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)))) THEN lower((COALESCE(NULLIF((title OPERATOR(public.->) 'de'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(NULLIF((title OPERATOR(public.->) 'de'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE INDEX tf_title_de_search_e8a1b7fe ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'de'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'de'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END)) = length(COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'de'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'de'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END))) THEN lower((COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'de'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'de'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'de'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'de'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_de_unique_e74a7756 ON public.pages USING btree (NULLIF((title OPERATOR(public.->) 'de'::text), ''::text));
CREATE INDEX tf_title_en_order_5dc7ffc5 ON public.pages USING btree ("left"(
CASE
    WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
    ELSE NULL::text
END, 255) COLLATE "en-x-icu", id);
CREATE INDEX tf_title_en_order_d0015981 ON public.pages USING btree ("left"(NULLIF((title OPERATOR(public.->) 'en'::text), ''::text), 255) COLLATE "en-x-icu", id);
CREATE INDEX tf_title_en_search_62de576d ON public.pages USING gin ((
CASE
    WHEN (octet_length(NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)) = length(NULLIF((title OPERATOR(public.->) 'en'::text), ''::text))) THEN lower((NULLIF((title OPERATOR(public.->) 'en'::text), ''::text) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(NULLIF((title OPERATOR(public.->) 'en'::text), ''::text), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE INDEX tf_title_en_search_fcd0d571 ON public.pages USING gin ((
CASE
    WHEN (octet_length(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END) = length(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END)) THEN lower((
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END, '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_en_unique_350b4f5c ON public.pages USING btree (NULLIF((title OPERATOR(public.->) 'en'::text), ''::text));
CREATE INDEX tf_title_pt_br_order_623ab174 ON public.pages USING btree ("left"(COALESCE(NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)), 255) COLLATE "pt-BR-x-icu", id);
CREATE INDEX tf_title_pt_br_order_6e9e547f ON public.pages USING btree ("left"(COALESCE(
CASE
    WHEN ((lower(NULLIF((published OPERATOR(public.->) 'pt-BR'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text)
    ELSE NULL::text
END,
CASE
    WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
    ELSE NULL::text
END), 255) COLLATE "pt-BR-x-icu", id);
CREATE INDEX tf_title_pt_br_search_5922350d ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text))) = length(COALESCE(NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)))) THEN lower((COALESCE(NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text), NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE INDEX tf_title_pt_br_search_f0c56f77 ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'pt-BR'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END)) = length(COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'pt-BR'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END))) THEN lower((COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'pt-BR'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'pt-BR'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN ((lower(NULLIF((published OPERATOR(public.->) 'en'::text), ''::text)) = ANY (ARRAY['true'::text, 't'::text, '1'::text])) IS TRUE) THEN NULLIF((title OPERATOR(public.->) 'en'::text), ''::text)
        ELSE NULL::text
    END), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_pt_br_unique_e9750dd4 ON public.pages USING btree (NULLIF((title OPERATOR(public.->) 'pt-BR'::text), ''::text));
