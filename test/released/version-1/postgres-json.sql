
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
CREATE TABLE public."Notes" (
    id integer NOT NULL,
    text jsonb
);
COMMENT ON COLUMN public."Notes".text IS '[translated from {"type":"character varying(50)","notNull":false,"indexes":[]}]';
CREATE SEQUENCE public."Notes_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public."Notes_id_seq" OWNED BY public."Notes".id;
CREATE TABLE public.articles (
    id integer NOT NULL,
    site_id integer,
    title jsonb,
    short_name jsonb,
    slug jsonb,
    body jsonb,
    price jsonb,
    manual jsonb,
    title_sources jsonb,
    body_sources jsonb,
    CONSTRAINT tf_title_en_required_d69f71fe CHECK ((NULLIF((title ->> 'en'::text), ''::text) IS NOT NULL))
);
CREATE SEQUENCE public.articles_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.articles_id_seq OWNED BY public.articles.id;
ALTER TABLE ONLY public."Notes" ALTER COLUMN id SET DEFAULT nextval('public."Notes_id_seq"'::regclass);
ALTER TABLE ONLY public.articles ALTER COLUMN id SET DEFAULT nextval('public.articles_id_seq'::regclass);
INSERT INTO public."Notes" VALUES (1, '{"en": "Plain once"}');
INSERT INTO public."Notes" VALUES (2, '{"de": "Hallo", "_original": "Foreign"}');
INSERT INTO public."Notes" VALUES (3, '{"de": "Hallo", "it": "Ciao"}');
INSERT INTO public.articles VALUES (1, 1, '{"de": "Grüner Tee", "en": "Green tea", "pt-BR": "Chá verde quente"}', '{"de": "Tee", "en": "tea"}', '{"de": "grüner-tee", "en": "green-tea", "pt-BR": "chá-verde-quente"}', '{"de": "<p>Heißes <strong>Wasser</strong></p>", "en": "<p>Hot <strong>water</strong></p>"}', '{"de": 2, "en": 1.5}', '{}', '{"de": ">Tea"}', NULL);
INSERT INTO public.articles VALUES (2, 1, '{"de": "น้ำดื่ม", "en": "Green tea!"}', '{}', '{"de": "น้ําดื่ม", "en": "green-tea-1"}', '{}', '{}', '{}', NULL, NULL);
INSERT INTO public.articles VALUES (3, 2, '{"en": "Café, \"$1\" & <more>"}', '{"en": "tea"}', '{"en": "café-1-more"}', '{}', '{}', '{"de": "manuals/de/54ce07cece5f928b943e4324-Gr!w7bDnw!e.txt"}', NULL, NULL);
SELECT pg_catalog.setval('public."Notes_id_seq"', 3, true);
SELECT pg_catalog.setval('public.articles_id_seq', 3, true);
ALTER TABLE ONLY public."Notes"
    ADD CONSTRAINT "Notes_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public.articles
    ADD CONSTRAINT articles_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX tf_shortname_de_unique_b7355b88 ON public.articles USING btree (site_id, NULLIF((short_name ->> 'de'::text), ''::text));
CREATE UNIQUE INDEX tf_shortname_en_unique_1d21b207 ON public.articles USING btree (site_id, NULLIF((short_name ->> 'en'::text), ''::text));
CREATE UNIQUE INDEX tf_shortname_pt_br_unique_dc125d7c ON public.articles USING btree (site_id, NULLIF((short_name ->> 'pt-BR'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_de_unique_05fb0332 ON public.articles USING btree (NULLIF((slug ->> 'de'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_en_unique_bb60429c ON public.articles USING btree (NULLIF((slug ->> 'en'::text), ''::text));
CREATE UNIQUE INDEX tf_slug_pt_br_unique_0fa5b9c9 ON public.articles USING btree (NULLIF((slug ->> 'pt-BR'::text), ''::text));
CREATE INDEX tf_title_de_order_67331506 ON public.articles USING btree ("left"(COALESCE(NULLIF((title ->> 'de'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)), 255) COLLATE "de-x-icu", id);
CREATE INDEX tf_title_de_search_bc9f6177 ON public.articles USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title ->> 'de'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text))) = length(COALESCE(NULLIF((title ->> 'de'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)))) THEN lower((COALESCE(NULLIF((title ->> 'de'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)) COLLATE "C"))
    ELSE (NORMALIZE(replace(replace(replace(replace(replace(replace(replace(replace(replace(lower((regexp_replace(NORMALIZE(COALESCE(NULLIF((title ->> 'de'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)), NFD), '[̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚـً-ٰٟ]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'ı'::text, 'i'::text), 'ł'::text, 'l'::text), 'ø'::text, 'o'::text), 'đ'::text, 'd'::text), 'ħ'::text, 'h'::text), 'ς'::text, 'σ'::text), NFC) COLLATE "C")
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_de_unique_d334454c ON public.articles USING btree (NULLIF((title ->> 'de'::text), ''::text));
CREATE INDEX tf_title_en_order_a80bf2f0 ON public.articles USING btree ("left"(NULLIF((title ->> 'en'::text), ''::text), 255) COLLATE "en-x-icu", id);
CREATE INDEX tf_title_en_search_e803d0c1 ON public.articles USING gin ((
CASE
    WHEN (octet_length(NULLIF((title ->> 'en'::text), ''::text)) = length(NULLIF((title ->> 'en'::text), ''::text))) THEN lower((NULLIF((title ->> 'en'::text), ''::text) COLLATE "C"))
    ELSE (NORMALIZE(replace(replace(replace(replace(replace(replace(replace(replace(replace(lower((regexp_replace(NORMALIZE(NULLIF((title ->> 'en'::text), ''::text), NFD), '[̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚـً-ٰٟ]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'ı'::text, 'i'::text), 'ł'::text, 'l'::text), 'ø'::text, 'o'::text), 'đ'::text, 'd'::text), 'ħ'::text, 'h'::text), 'ς'::text, 'σ'::text), NFC) COLLATE "C")
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_en_unique_3739b3ba ON public.articles USING btree (NULLIF((title ->> 'en'::text), ''::text));
CREATE INDEX tf_title_pt_br_order_7884a355 ON public.articles USING btree ("left"(COALESCE(NULLIF((title ->> 'pt-BR'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)), 255) COLLATE "pt-BR-x-icu", id);
CREATE INDEX tf_title_pt_br_search_24ec47d9 ON public.articles USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title ->> 'pt-BR'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text))) = length(COALESCE(NULLIF((title ->> 'pt-BR'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)))) THEN lower((COALESCE(NULLIF((title ->> 'pt-BR'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)) COLLATE "C"))
    ELSE (NORMALIZE(replace(replace(replace(replace(replace(replace(replace(replace(replace(lower((regexp_replace(NORMALIZE(COALESCE(NULLIF((title ->> 'pt-BR'::text), ''::text), NULLIF((title ->> 'en'::text), ''::text)), NFD), '[̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚـً-ٰٟ]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'ı'::text, 'i'::text), 'ł'::text, 'l'::text), 'ø'::text, 'o'::text), 'đ'::text, 'd'::text), 'ħ'::text, 'h'::text), 'ς'::text, 'σ'::text), NFC) COLLATE "C")
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_pt_br_unique_3a77bab6 ON public.articles USING btree (NULLIF((title ->> 'pt-BR'::text), ''::text));
