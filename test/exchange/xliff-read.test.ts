import { describe, expect, it } from 'vitest'

import { LIMITS } from '../../src/exchange/format.js'
import { read } from '../../src/exchange/xliff/read.js'

const vocabulary = { resources: ['Post'], languages: ['en', 'de'], key: 'id', fields: [] }
const ID = '1:title:de.abcdef.0123456789ab.0123456789ab'

const file12 = (body, file = 'original="Post" target-language="de"') =>
  `<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2"><file ${file}><body>${body}</body></file></xliff>`
const file20 = (body) =>
  `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de"><file id="f" original="Post">${body}</file></xliff>`
const pair = (source, target) =>
  `<source>${source}</source>${target === undefined ? '' : `<target>${target}</target>`}`
const transUnit = (content, head = `id="${ID}"`) => `<trans-unit ${head}>${content}</trans-unit>`
const unit12 = (source, target, head) => file12(transUnit(pair(source, target), head))
const unit20 = (...parts) => file20(`<unit id="${ID}">${parts.join('')}</unit>`)
const segment = (source, target) => `<segment>${pair(source, target)}</segment>`
const ordered = (target, order) =>
  `<segment><source>A</source><target order="${order}">${target}</target></segment>`
const mrk = (mid, text) => `<mrk mtype="seg" mid="${mid}">${text}</mrk>`
const segmented = (target) =>
  file12(
    transUnit(
      `<source>A. B.</source><seg-source>${mrk(1, 'A.')} ${mrk(2, 'B.')}</seg-source><target>${target}</target>`,
    ),
  )

const SPACE = '<ignorable><source> </source></ignorable>'
const DATA = '<originalData><data id="b">&lt;b></data><data id="e">&lt;/b></data></originalData>'
const HTML = `id="${ID}" datatype="html"`

const reading = (xml, options = {}) => read(Buffer.from(xml), vocabulary, options)
const entry = async (xml, options) => (await reading(xml, options)).entries[0]

describe('a unit as tools return it', () => {
  it.each([
    ['CDATA and comments', unit12('A', '<![CDATA[<b>&]]><!-- no --> x'), '<b>& x'],
    ['groups', file12(`<group><group>${transUnit(pair('A', 'X'))}</group></group>`), 'X'],
    [
      'prefixes',
      unit20(segment('A', 'X'))
        .replace(/<(\/?)/g, '<$1x:')
        .replace('xmlns', 'xmlns:x'),
      'X',
    ],
    ['no namespace', unit12('A', 'X').replace(/xmlns="[^"]+"/, ''), 'X'],
    ['alternatives', file12(transUnit(`${pair('A')}<alt-trans>${pair('A', 'no')}</alt-trans>`)), ''],
    [
      'matches',
      unit20(`<m:matches xmlns:m="m"><m:match>${pair('A', 'no')}</m:match></m:matches>`, segment('A', 'X')),
      'X',
    ],
    ['an extension named target', file12(transUnit(`${pair('A', 'X')}<target xmlns="m">no</target>`)), 'X'],
    ['segments', unit20(segment('A.', 'X.'), SPACE, segment('B.', 'Y.')), 'X. Y.'],
    ['reordered segments', unit20(ordered('X.', 3), SPACE, ordered('Y.', 1)), 'Y. X.'],
    ['untranslated segments', unit20(segment('A.'), SPACE, segment('B.', '')), ''],
    ['marked segments', segmented(`${mrk(1, 'X.')} ${mrk(2, 'Y.')}`), 'X. Y.'],
    ['untranslated marked segments', segmented(`${mrk(1, '')} ${mrk(2, '')}`), ''],
    ['a whole target for marked segments', segmented('X. Y.'), 'X. Y.'],
    ['annotations', unit20(segment('A', '<mrk id="1">X</mrk><sm id="2"/>Y<em startRef="2"/>')), 'XY'],
    ['struck-out text', unit12('A', '<mrk mtype="x-sdl-deleted">no</mrk>X'), 'X'],
    [
      'native codes',
      unit12('A', '<bpt id="1">&lt;a title="<sub>T</sub>"></bpt>X<ept id="1">&lt;/a></ept>'),
      '<a title="T">X</a>',
    ],
    [
      'original data',
      unit20(DATA, segment('A', '<pc id="1" dataRefStart="b" dataRefEnd="e">X</pc>')),
      '<b>X</b>',
    ],
    [
      'split codes',
      unit20(DATA, segment('A', '<sc id="1" dataRef="b"/>X<ec startRef="1" dataRef="e"/>')),
      '<b>X</b>',
    ],
    ['a code that only the source spells out', unit12('<ph id="1">{n}</ph>', '<ph id="1"/> X'), '{n} X'],
    ['equivalent text', unit12('A', 'X<x id="1" ctype="lb"/><x id="2" equiv-text="{n}"/>'), 'X\n{n}'],
    [
      'a tool’s wrapper around a code',
      unit12('A', 'X<ph id="1">&lt;mq:rxt displaytext="br" val="&amp;lt;br&amp;gt;"/&gt;</ph>Y', HTML),
      'X<br>Y',
    ],
    ['formatting added to a plain text', unit12('A', '<g id="1">X</g> Y'), 'X Y'],
  ])('is read with %s', async (_, xml, text) => {
    expect(await reading(xml)).toMatchObject({ entries: [{ id: '1', field: 'title', text }], problems: [] })
  })

  it.each([
    ['an untranslated segment', unit20(segment('A.', 'X.'), segment('B.')), 'partly'],
    ['an empty marked segment', segmented(`${mrk(1, 'X.')} ${mrk(2, '')}`), 'partly'],
    ['a lost marked segment', segmented(mrk(1, 'X.')), 'partly'],
    ['two segments in one place', unit20(ordered('X', 1), ordered('Y', 1)), 'unclear order'],
    ['two targets', unit12('A', 'X</target><target>Y'), 'several targets'],
    ['a target beside its segment', unit20(segment('A'), '<target>X</target>'), 'outside'],
    ['an unknown placeholder', unit12('A', 'X<x id="7"/>'), '<x id="7">'],
    ['lost original data', unit20(segment('A', '<sc id="1" dataRef="b"/>X')), 'unknown'],
    ['tags that the tool kept to itself', unit12('<g id="1">A</g>', '<g id="1">X</g>'), 'unknown'],
    ['a stand-in for a tag', unit12('A', '<x id="1" equiv-text="[image]"/>', HTML), 'unknown'],
    ['an impossible character', unit20(segment('A', '<cp hex="110000"/>')), 'unknown'],
    [
      'a tool’s wrapper without its content',
      unit12('A', '<bpt id="1">&lt;mq:rxt id="1"&gt;</bpt>X'),
      'unknown',
    ],
    ['unescaped HTML', unit12('A', '<b>X</b>'), '&lt;'],
  ])('is a bad row with %s', async (_, xml, cause) => {
    expect(await reading(xml)).toMatchObject({
      entries: [],
      problems: [{ row: 1, code: 'badRow', message: expect.stringContaining(cause) }],
    })
  })

  it('is found by its name when its id has been replaced', async () => {
    expect(await entry(unit12('A', 'X', 'id="9" resname="1:title"'))).toMatchObject({
      id: '1',
      field: 'title',
    })
  })

  it('has the line on which it begins', async () => {
    const xml = `\n<?xml version="1.0"?>\r\n${file12(`\n<trans-unit\nid="${ID}">\n${pair('A', 'X')}</trans-unit>`)}`
    expect((await entry(xml)).row).toBe(4)
  })
})

describe('the language', () => {
  const unnamed = (head) => file12(transUnit(pair('A', 'X'), head), 'original="Post"')

  it('is the tag that the file has', async () => {
    expect((await entry(unit20(segment('A', 'X')).replace('"de"', '"de-AT"'))).language).toBe('de-AT')
    expect((await entry(unit12('A', 'X').replace('<target>', '<target xml:lang="fr">'))).language).toBe('fr')
  })

  it('is otherwise that of the export, or the chosen one, or asked for', async () => {
    expect((await entry(unnamed())).language).toBe('de')
    expect((await entry(unnamed('id="1:title"'), { language: 'fr' })).language).toBe('fr')
    expect((await reading(unnamed('id="1:title"'))).problems).toMatchObject([{ code: 'unknownLanguage' }])
  })
})

describe('files of others', () => {
  it('reports an export of another model once, and reads the files beside it', async () => {
    const other = `<file original="Tag"><body>${transUnit(pair('A', 'no')).repeat(2)}</body></file>`
    expect(await reading(unit12('A', 'X').replace('<file', `${other}<file`))).toMatchObject({
      entries: [{ text: 'X' }],
      problems: [{ code: 'otherResource', message: expect.stringContaining('not exported from Post') }],
    })
  })

  it("gives another program's units ids that match no record", async () => {
    const xml = file12(transUnit(pair('A', 'X'), 'id="1:title"'), 'original="app.po" target-language="de"')
    expect(await entry(xml)).toMatchObject({ id: 'app.po#1:title', text: '' })
  })
})

describe('encodings', () => {
  const declaring = (encoding, text = 'Grüße') =>
    `<?xml version="1.0" encoding="${encoding}"?>${unit12('A', text)}`

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${declaring('UTF-8')}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${declaring('UTF-8')}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(declaring('UTF-16'), 'utf16le').swap16()],
    ['UTF-8 that claims to be UTF-16', Buffer.from(declaring('utf-16'))],
    ['Latin-1', Buffer.from(declaring('ISO-8859-1'), 'latin1')],
  ])('reads %s', async (_, bytes) => {
    expect((await entry(bytes)).text).toBe('Grüße')
  })

  it('names the line of a stray byte', async () => {
    await expect(reading(Buffer.from(unit12('A', '\n\n\xFC'), 'latin1'))).rejects.toMatchObject({ row: 3 })
  })

  it('reads the signs in which Windows-1252 differs from Latin-1', async () => {
    expect((await entry(Buffer.from(declaring('windows-1252', '\x80\x93'), 'latin1'))).text).toBe('€“')
  })

  it.each([
    ['windows-1252', Buffer.from(declaring('UTF-8'), 'latin1')],
    ['utf-8', Buffer.from(declaring('ISO-8859-1'))],
    ['utf-8', Buffer.from(declaring('unheard-of'))],
  ])('asks, where a file in %s declares something else', async (encoding, bytes) => {
    await expect(reading(bytes)).rejects.toMatchObject({ code: 'unknownEncoding' })
    expect((await entry(bytes, { encoding })).text).toBe('Grüße')
  })
})

describe('refusals', () => {
  const repeating = `<originalData><data id="d">${'x'.repeat(10_000)}</data></originalData>`

  it.each([
    ['a file that is cut short', unit12('A', 'X').slice(0, -9), 'well-formed'],
    ['a bare ampersand', unit12('A', '\nR&D\n\n;'), 'Line 2 has a bare "&"'],
    ['other XML', '<html/>', '(<html>) cannot be imported'],
    ['a declared entity', `<!DOCTYPE xliff [<!ENTITY e "X">]>${unit12('A', '&e;')}`, 'never expanded'],
    [
      'an external entity',
      `<!DOCTYPE xliff [<!ENTITY e SYSTEM "e.txt">]>${unit12('A', '&e;')}`,
      'never expanded',
    ],
    ['an entity named like a property', unit12('A', '&constructor;'), 'never expanded'],
    ['endless nesting', file12('<group>'.repeat(100_000)), 'too deeply'],
    ['too many units', file20('<unit/>'.repeat(LIMITS.rows + 1)), '500,000'],
    [
      'data repeated without end',
      unit20(repeating, segment('A', '<ph id="1" dataRef="d"/>'.repeat(1000))),
      'far more',
    ],
  ])('refuses %s', async (_, xml, cause) => {
    await expect(reading(xml)).rejects.toMatchObject({
      message: expect.stringContaining(cause),
    })
  })

  it('skips a document type that nothing uses', async () => {
    expect((await entry(`<!DOCTYPE xliff SYSTEM "xliff.dtd">${unit12('A', 'X')}`)).text).toBe('X')
  })

  it('reads markers nested almost to the limit', async () => {
    expect((await entry(unit12('A', `${'<g>'.repeat(490)}X${'</g>'.repeat(490)}`))).text).toBe('X')
  })
})
