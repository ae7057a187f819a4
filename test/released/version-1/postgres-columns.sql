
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
    text_en character varying(50),
    text_de character varying(50),
    text_pt_br character varying(50)
);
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
    title_en character varying(100) NOT NULL,
    title_de character varying(100),
    title_pt_br character varying(100),
    short_name_en character varying(30),
    short_name_de character varying(30),
    short_name_pt_br character varying(30),
    slug_en character varying(150),
    slug_de character varying(150),
    slug_pt_br character varying(150),
    body_en text,
    body_de text,
    body_pt_br text,
    price_en numeric(8,2),
    price_de numeric(8,2),
    price_pt_br numeric(8,2),
    manual_en character varying(500),
    manual_de character varying(500),
    manual_pt_br character varying(500),
    title_sources jsonb,
    body_sources jsonb,
    CONSTRAINT tf_title_en_required_1e04784c CHECK ((NULLIF((title_en)::text, ''::text) IS NOT NULL))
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
INSERT INTO public."Notes" VALUES (1, 'Plain once', NULL, NULL);
INSERT INTO public.articles VALUES (1, 1, 'Green tea', 'Grüner Tee', 'Chá verde quente', 'tea', 'Tee', NULL, 'green-tea', 'grüner-tee', 'chá-verde-quente', '<p>Hot <strong>water</strong></p>', '<p>Heißes <strong>Wasser</strong></p>', NULL, 1.50, 2.00, NULL, NULL, NULL, NULL, '{"de": ">Tea"}', NULL);
INSERT INTO public.articles VALUES (2, 1, 'Green tea!', 'น้ำดื่ม', NULL, NULL, NULL, NULL, 'green-tea-1', 'น้ําดื่ม', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.articles VALUES (3, 2, 'Café, "$1" & <more>', NULL, NULL, 'tea', NULL, NULL, 'café-1-more', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'manuals/de/96dbcb86032f83324a6ec1cd-Gr!w7bDnw!e.txt', NULL, NULL, NULL);
SELECT pg_catalog.setval('public."Notes_id_seq"', 1, true);
SELECT pg_catalog.setval('public.articles_id_seq', 3, true);
ALTER TABLE ONLY public."Notes"
    ADD CONSTRAINT "Notes_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public.articles
    ADD CONSTRAINT articles_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX tf_shortname_de_unique_6cbc3690 ON public.articles USING btree (site_id, short_name_de) WHERE ((short_name_de)::text <> ''::text);
CREATE UNIQUE INDEX tf_shortname_en_unique_f45f2c2c ON public.articles USING btree (site_id, short_name_en) WHERE ((short_name_en)::text <> ''::text);
CREATE UNIQUE INDEX tf_shortname_pt_br_unique_3d82dfdb ON public.articles USING btree (site_id, short_name_pt_br) WHERE ((short_name_pt_br)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_de_unique_3cf437e8 ON public.articles USING btree (slug_de) WHERE ((slug_de)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_en_unique_5c8396b4 ON public.articles USING btree (slug_en) WHERE ((slug_en)::text <> ''::text);
CREATE UNIQUE INDEX tf_slug_pt_br_unique_70ec8389 ON public.articles USING btree (slug_pt_br) WHERE ((slug_pt_br)::text <> ''::text);
CREATE INDEX tf_title_de_order_4bbb6638 ON public.articles USING btree ("left"(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)), 255) COLLATE "de-x-icu", id);
CREATE INDEX tf_title_de_search_c1ed9e6a ON public.articles USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text))) = length(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)))) THEN lower((COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)) COLLATE "C"))
    ELSE (NORMALIZE(replace(replace(replace(replace(replace(replace(replace(replace(replace(lower((regexp_replace(NORMALIZE(COALESCE(NULLIF((title_de)::text, ''::text), NULLIF((title_en)::text, ''::text)), NFD), '[̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚـً-ٰٟ]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'ı'::text, 'i'::text), 'ł'::text, 'l'::text), 'ø'::text, 'o'::text), 'đ'::text, 'd'::text), 'ħ'::text, 'h'::text), 'ς'::text, 'σ'::text), NFC) COLLATE "C")
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_de_unique_ddf04b91 ON public.articles USING btree (title_de) WHERE ((title_de)::text <> ''::text);
CREATE INDEX tf_title_en_order_095a897f ON public.articles USING btree ("left"(NULLIF((title_en)::text, ''::text), 255) COLLATE "en-x-icu", id);
CREATE INDEX tf_title_en_search_5ab3517d ON public.articles USING gin ((
CASE
    WHEN (octet_length(NULLIF((title_en)::text, ''::text)) = length(NULLIF((title_en)::text, ''::text))) THEN lower((NULLIF((title_en)::text, ''::text) COLLATE "C"))
    ELSE (NORMALIZE(replace(replace(replace(replace(replace(replace(replace(replace(replace(lower((regexp_replace(NORMALIZE(NULLIF((title_en)::text, ''::text), NFD), '[̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚـً-ٰٟ]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'ı'::text, 'i'::text), 'ł'::text, 'l'::text), 'ø'::text, 'o'::text), 'đ'::text, 'd'::text), 'ħ'::text, 'h'::text), 'ς'::text, 'σ'::text), NFC) COLLATE "C")
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_en_unique_48065302 ON public.articles USING btree (title_en) WHERE ((title_en)::text <> ''::text);
CREATE INDEX tf_title_pt_br_order_82e61c38 ON public.articles USING btree ("left"(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)), 255) COLLATE "pt-BR-x-icu", id);
CREATE INDEX tf_title_pt_br_search_f7065377 ON public.articles USING gin ((
CASE
    WHEN (octet_length(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text))) = length(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)))) THEN lower((COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)) COLLATE "C"))
    ELSE (NORMALIZE(replace(replace(replace(replace(replace(replace(replace(replace(replace(lower((regexp_replace(NORMALIZE(COALESCE(NULLIF((title_pt_br)::text, ''::text), NULLIF((title_en)::text, ''::text)), NFD), '[̀-֑ͯ-ׇֽֿׁׂׅׄؐ-ؚـً-ٰٟ]'::text, ''::text, 'g'::text) COLLATE "und-x-icu")), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'ı'::text, 'i'::text), 'ł'::text, 'l'::text), 'ø'::text, 'o'::text), 'đ'::text, 'd'::text), 'ħ'::text, 'h'::text), 'ς'::text, 'σ'::text), NFC) COLLATE "C")
END) public.gin_trgm_ops);
CREATE UNIQUE INDEX tf_title_pt_br_unique_d2b20e00 ON public.articles USING btree (title_pt_br) WHERE ((title_pt_br)::text <> ''::text);
