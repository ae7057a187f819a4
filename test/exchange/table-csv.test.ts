import { describe, expect, it } from 'vitest'

import { LIMITS, type ReadOptions } from '../../src/exchange/format.js'
import { read, write } from '../../src/exchange/table/csv.js'
import { summary, unit, vocabulary, written } from './table-fixtures.js'

const reading = (file: string | Buffer, options: ReadOptions = {}) =>
  read(Buffer.from(file), vocabulary, options)
const lines = async (file: string | Buffer, options?: ReadOptions) => summary(await reading(file, options))
const legacy = (bytes: string, language = 'de') =>
  Buffer.from(`id;field;${language}\n1;title;${bytes}`, 'latin1')
const hex = (digits: string) => Buffer.from(digits, 'hex').toString('latin1')

it('writes a byte-order mark, CRLF and no formula', async () => {
  expect(String(await written(write, [unit({ source: '=1+1', target: "'Tis" })]))).toBe(
    "\ufeffid,field,en,de,status,revision\r\n1,title,'=1+1,'Tis,translated,de.abc.def\r\n",
  )
})

describe('as people save it', () => {
  const clean = 'id,field,de\n1,title,Grüße\n'
  it.each<[string, string | Buffer]>([
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['tabs', clean.replaceAll(',', '\t')],
    ['a sep= line', `sep=;\r\n${clean.replaceAll(',', ';')}`],
    ['CR', clean.replaceAll('\n', '\r')],
    ['spaces after commas', 'id, field, de\n1, title, "Grüße"'],
    ['a title and empty rows', 'Posts, March\n\n;;\nid;field;de\n;;\n1;title;Grüße\n\n'],
    ['another header', ' DE ,No,Field,notes,Post Id\nGrüße,1,TITLE,x,1'],
    ['a repeated header', `${clean}id,field,de\n`],
    ['a language by name', clean.replace('de', 'Deutsch')],
    ['a regional tag', clean.replace('de', 'de_AT')],
    ['attributes', 'id,title_en,title_de\n1,Hi,Grüße'],
    ['labels', 'ID,Title [de]\n1,Grüße'],
  ])('reads %s', async (_, file) => expect(await lines(file)).toEqual(['1 title de Grüße']))

  it('counts rows as a spreadsheet does', async () => {
    const { entries } = await reading('Title\n\nid,field,de\n1,title,"a\nb"\n\n2,Main text,c')
    expect(entries).toMatchObject([{ row: 4 }, { row: 6, field: 'body' }])
  })

  it('keeps stray quotation marks, but refuses an unclosed one', async () => {
    expect(await lines('id,field,de\n1,title,5" groß')).toEqual(['1 title de 5" groß'])
    for (const rest of ['b', '"b"']) {
      await expect(reading(`id,field,de\n1,title,"a\n2,title,${rest}`)).rejects.toMatchObject({ row: 2 })
    }
  })

  it.each(['1,title,Hallo, Welt', ',title,a', '1,,a', '1,title,#NAME?', '1,title (1/2),a'])(
    'reports the row %s',
    async (row) => expect(await lines(`id,field,de\n${row}`)).toEqual(['badRow in 2']),
  )

  it.each([
    ['1.0', '1'],
    ['1,0', '1'],
    ['1E+3', '1000'],
    ['007', '007'],
    ['12e3', '12e3'],
    ['1.23457E+11'],
    ['1.000'],
  ])('reads or refuses the id %s', async (cell, id?: string) => {
    expect(await lines(`id;field;de\n${cell};title;a`)).toEqual([id ? `${id} title de a` : 'badRow in 2'])
  })
})

describe('languages', () => {
  it('takes the target from the revision', async () => {
    const { entries } = await reading('en,revision,de,id,field\nHi,en.a.b,Hallo,1,title\nYes,,Ja,2,title')
    expect(entries).toMatchObject([
      { language: 'en', source: 'Hallo', revision: 'en.a.b' },
      { language: 'en' },
    ])
  })

  it('never takes the source of an export for its target', async () => {
    await expect(reading('id,field,en,revision\n1,title,Hi,de.a.b')).rejects.toMatchObject({
      code: 'noHeader',
    })
  })

  it('imports each language but the primary one, unless that is alone', async () => {
    expect(await lines('id,field,de,en,fr\n1,title,a,b,c')).toEqual(['1 title de a', '1 title fr c'])
    expect(await lines('id,field,en,url\n1,title,a,b')).toEqual(['1 title en a'])
  })

  it.each(['id,field,en,it', 'id,field,en,xx', 'id,field,en,Italian', 'id,notes,title_en,title_it'])(
    'reports the unknown language in %s',
    async (header) => {
      expect(await lines(`${header}\n1,title,a,b`)).toEqual(['unknownLanguage in 1'])
    },
  )

  it('asks for the language of a file that names none', async () => {
    await expect(reading('id,title\n1,a')).rejects.toMatchObject({ code: 'unknownLanguage' })
    expect(await lines('id,title\n1,a', { language: 'fr' })).toEqual(['1 title fr a'])
  })
})

describe('code pages', () => {
  it('reads the signs in which Windows-1252 differs from Latin-1', async () => {
    expect(await lines(legacy('\x84Gr\xf6\xdfe\x93 \x96 5 \x80'))).toEqual(['1 title de „Größe“ – 5 €'])
  })

  it.each(['«\xa0Déjà créé\xa0»', '¿Qué año?', 'Informações, nº 1ª', 'blåbær', '5 m³, 20°C, £5', 'äöüÄÖÜß'])(
    'reads %s without asking',
    async (text) => expect(await lines(legacy(text))).toEqual([`1 title de ${text}`]),
  )

  it.each([
    ['windows-1251', 'cff0e8e2e5f2', 'Привет', 'de'],
    ['windows-1250', '5a61bff3b3e6', 'Zażółć', 'de'],
    ['windows-1250', '7665e86572', 'večer', 'cs'],
    ['windows-1254', '49fefd6b', 'Işık', 'de'],
    ['shift_jis', '93fa967b8cea', '日本語', 'de'],
    ['macintosh', '47729fa765', 'Grüße', 'de'],
  ])('refuses %s until it is chosen', async (encoding, bytes, text, language) => {
    const file = legacy(hex(bytes), language)
    await expect(reading(file)).rejects.toMatchObject({
      code: 'unknownEncoding',
      message: expect.stringContaining('choose its encoding'),
    })
    expect(await lines(file, { encoding })).toEqual([`1 title ${language} ${text}`])
  })

  it('reports letters that were lost in saving', async () => {
    expect(await lines(legacy('?????? ???', 'ru'))).toEqual(['badRow in 2'])
  })
})

it.each([
  ['an empty file', () => '', 'noHeader'],
  ['an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'unreadableFile'],
  ['too many rows', () => `id,field,de\n${'1,title,a\n'.repeat(LIMITS.rows + 200)}`, 'fileTooLarge'],
])('refuses %s', async (_, file, code) => expect(reading(file())).rejects.toMatchObject({ code }))
