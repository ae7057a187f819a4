
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;
COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public."Topics" (
    id integer NOT NULL,
    name_en character varying(50),
    slug_en character varying(255),
    name_de character varying(50),
    name_pt_br character varying(50),
    slug_de character varying(255),
    slug_pt_br character varying(255),
    name_sources jsonb,
    slug_history text,
    published_en boolean DEFAULT false,
    published_de boolean DEFAULT false,
    published_pt_br boolean DEFAULT false
);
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
    title_en character varying(100) NOT NULL,
    title_de character varying(100),
    title_pt_br character varying(100),
    sub_title_en character varying(50),
    sub_title_de character varying(50),
    sub_title_pt_br character varying(50),
    slug_en character varying(150),
    slug_de character varying(150),
    slug_pt_br character varying(150),
    body_en text,
    body_de text,
    body_pt_br text,
    published_en boolean DEFAULT false,
    published_de boolean DEFAULT false,
    published_pt_br boolean DEFAULT false,
    title_sources jsonb,
    sub_title_sources jsonb,
    slug_history text,
    body_sources jsonb,
    CONSTRAINT tf_title_en_required_1a27b5bd CHECK ((NULLIF((title_en)::text, ''::text) IS NOT NULL))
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
INSERT INTO public."Topics" VALUES (1, 'Drinks', 'drinks', NULL, 'Drinks in pt-BR', NULL, 'drinks-in-pt-br', '{"_unreviewed_pt-BR": "Drinks in pt-BR"}', '/en:drink/', true, false, true);
INSERT INTO public.pages VALUES (1, 'Green tea', 'Grüner Tee', 'Chá', 'Very hot', 'Heiß', NULL, 'green-tea', 'grüner-tee', 'chá', '<h2>Brewing</h2><p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate="no">Acme</span></p><p><img src="/cup.png" alt="A &quot;full&quot; cup"> <a href="/shop?a=1&amp;b=2" title="Our shop">Buy</a> one</p><pre translate="no">brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; </pre><ul><li>Pour</li></ul><img src="/photos/very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-long.png" alt="A pot">', '<h2>Brewing auf Deutsch</h2><p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate="no">Acme</span> auf Deutsch</p><p><img src="/cup.png" alt="A &quot;full&quot; cup auf Deutsch"> <a href="/shop?a=1&amp;b=2" title="Our shop auf Deutsch">Buy</a> one auf Deutsch</p><pre translate="no">brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; </pre><ul><li>Pour auf Deutsch</li></ul><img src="/photos/very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-long.png" alt="A pot auf Deutsch">', NULL, true, true, false, '{"pt-BR": ">Tea"}', '{"de": ">Hot"}', '/en:tea/de:tee/', NULL);
INSERT INTO public.pages VALUES (2, 'Black coffee', 'Black coffee in de', NULL, 'Strong', 'Strong in de', NULL, 'black-coffee', 'black-coffee-in-de', NULL, '<h2>Brewing</h2><p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate="no">Acme</span></p><p><img src="/cup.png" alt="A &quot;full&quot; cup"> <a href="/shop?a=1&amp;b=2" title="Our shop">Buy</a> one</p><pre translate="no">brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; brew --slowly; </pre><ul><li>Pour</li></ul><img src="/photos/very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-very-long.png" alt="A pot">', NULL, NULL, true, false, false, '{"_replaced_de": "Kaffee", "_unreviewed_de": "Black coffee in de", "_replacedSource_de": ">Coffee"}', '{"_unreviewed_de": "Strong in de"}', '/en:coffee/', NULL);
INSERT INTO public.pages VALUES (3, 'Cocoa', NULL, NULL, NULL, NULL, NULL, 'cocoa', NULL, NULL, '<p>Stir</p><p>Drink</p>', '<p>Rühren und trinken</p>', NULL, false, false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.pages VALUES (4, 'Milk', NULL, NULL, NULL, NULL, NULL, 'milk', NULL, NULL, '<p>Cool</p><p>Shake</p>', '<p>Kühlen</p>', NULL, false, false, false, NULL, NULL, NULL, '{"de": "><p>Cool</p>"}');
SELECT pg_catalog.setval('public."Topics_id_seq"', 1, true);
SELECT pg_catalog.setval('public.pages_id_seq', 4, true);
ALTER TABLE ONLY public."Topics"
    ADD CONSTRAINT "Topics_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public.pages
    ADD CONSTRAINT pages_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX tf_slug_de_unique_0ec3bdaf ON public.pages USING btree (slug_de) WHERE ((slug_de)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_de_unique_9fc3f368 ON public."Topics" USING btree (slug_de) WHERE ((slug_de)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_en_unique_c18e994b ON public.pages USING btree (slug_en) WHERE ((slug_en)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_en_unique_dae03501 ON public."Topics" USING btree (slug_en) WHERE ((slug_en)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_pt_br_unique_67a9a98e ON public.pages USING btree (slug_pt_br) WHERE ((slug_pt_br)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_pt_br_unique_f490c8ee ON public."Topics" USING btree (slug_pt_br) WHERE ((slug_pt_br)::text <> ''::text);
CREATE INDEX tf_title_de_order_046f033f ON public.pages USING btree ("left"(COALESCE(
CASE
    WHEN (published_de IS TRUE) THEN NULLIF((title_de)::text, ''::text)
    ELSE NULL::text
END,
CASE
    WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
    ELSE NULL::text
END), 255) COLLATE "de-x-icu", id);
CREATE INDEX tf_title_de_order_59b78cb9 ON public.pages USING btree ("left"(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)), 255) COLLATE "de-x-icu", id);
CREATE INDEX tf_title_de_search_87d80af8 ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text))) = length(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)))) THEN lower((COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE INDEX tf_title_de_search_f089d77a ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(
    CASE
        WHEN (published_de IS TRUE) THEN NULLIF((title_de)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END)) = length(COALESCE(
    CASE
        WHEN (published_de IS TRUE) THEN NULLIF((title_de)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END))) THEN lower((COALESCE(
    CASE
        WHEN (published_de IS TRUE) THEN NULLIF((title_de)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(
    CASE
        WHEN (published_de IS TRUE) THEN NULLIF((title_de)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_de_unique_e29ecb93 ON public.pages USING btree (title_de) WHERE ((title_de)::text <> ''::text);
CREATE INDEX tf_title_en_order_3e497b2c ON public.pages USING btree ("left"(
CASE
    WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
    ELSE NULL::text
END, 255) COLLATE "en-x-icu", id);
CREATE INDEX tf_title_en_order_fde59f59 ON public.pages USING btree ("left"(NULLIF((title_en)::text, ''::text), 255) COLLATE "en-x-icu", id);
CREATE INDEX tf_title_en_search_6cff094c ON public.pages USING gin ((
CASE
    WHEN (octet_length(NULLIF((title_en)::text, ''::text)) = length(NULLIF((title_en)::text, ''::text))) THEN lower((NULLIF((title_en)::text, ''::text) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(NULLIF((title_en)::text, ''::text), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE INDEX tf_title_en_search_9741e800 ON public.pages USING gin ((
CASE
    WHEN (octet_length(
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END) = length(
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END)) THEN lower((
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END, '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_en_unique_b0b6b07f ON public.pages USING btree (title_en) WHERE ((title_en)::text <> ''::text);
CREATE INDEX tf_title_pt_br_order_6089e90e ON public.pages USING btree ("left"(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)), 255) COLLATE "pt-BR-x-icu", id);
CREATE INDEX tf_title_pt_br_order_6121a14b ON public.pages USING btree ("left"(COALESCE(
CASE
    WHEN (published_pt_br IS TRUE) THEN NULLIF((title_pt_br)::text, ''::text)
    ELSE NULL::text
END,
CASE
    WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
    ELSE NULL::text
END), 255) COLLATE "pt-BR-x-icu", id);
CREATE INDEX tf_title_pt_br_search_0a1201d5 ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text))) = length(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)))) THEN lower((COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE INDEX tf_title_pt_br_search_8de16071 ON public.pages USING gin ((
CASE
    WHEN (octet_length(COALESCE(
    CASE
        WHEN (published_pt_br IS TRUE) THEN NULLIF((title_pt_br)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END)) = length(COALESCE(
    CASE
        WHEN (published_pt_br IS TRUE) THEN NULLIF((title_pt_br)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END))) THEN lower((COALESCE(
    CASE
        WHEN (published_pt_br IS TRUE) THEN NULLIF((title_pt_br)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END) COLLATE "C"))
    ELSE replace(replace(replace(translate((lower((regexp_replace(NORMALIZE(replace(COALESCE(
    CASE
        WHEN (published_pt_br IS TRUE) THEN NULLIF((title_pt_br)::text, ''::text)
        ELSE NULL::text
    END,
    CASE
        WHEN (published_en IS TRUE) THEN NULLIF((title_en)::text, ''::text)
        ELSE NULL::text
    END), '´'::text, ''''::text), NFKD), '[­̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚ؜ـً-ٰٟᅟᅠ឴឵᠋-᠏​-‏‪-‮⁠-⁤⁦-⁯ㅤ︀-️﻿ﾠ𛲠-𛲣𝅳-𝅺󠀁󠀠-󠁿󠄀-󠇯]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")) COLLATE "C"), '٠۰١۱٢۲٣۳٤۴٥۵٦۶٧۷٨۸٩۹ıłøđħς‘’‚‛ʼʻ′׳“”„‟״֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−ىیکةہۃەٱ'::text, '00112233445566778899ilodhσ''''''''''''''''"""""-------------------ييكهههها'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text)
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_pt_br_unique_e12dd254 ON public.pages USING btree (title_pt_br) WHERE ((title_pt_br)::text <> ''::text);
