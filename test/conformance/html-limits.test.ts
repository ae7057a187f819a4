// Each place that parses HTML reads each input, in a process that has 512 MB and cannot require an ES module.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, it } from 'vitest'

const READ = `
  import { text } from 'node:stream/consumers'
  import { write20 } from './src/exchange/xliff/write.ts'
  import { EDITOR_ALLOW_LIST } from './src/sequelize/kinds/html/allow-list.ts'
  import { sanitizerFor } from './src/sequelize/kinds/html/sanitize.ts'
  import { splitForRequests } from './src/workflow/suggest/split.ts'
  const html = await text(process.stdin)
  const context = { title: '', label: '', previousSource: html }
  const unit = { resource: 'Post', id: '1', field: 'body', source: html, target: '', status: 'missing', revision: 'de.a', isHtml: true, context }
  for await (const _ of write20({ resources: ['Post'], source: 'en', target: 'de', protectsHtml: true, units: [unit] }));
  await splitForRequests(html, true)
  console.log(sanitizerFor(EDITOR_ALLOW_LIST)(html).problem?.code ?? 'saved')`

const FLAGS = '--max-old-space-size=512 --no-experimental-require-module --import tsx --input-type=module'
const LONG = 'a'.repeat(40_000)
const number = (count, write) => Array.from({ length: count }, (_, at) => write(at.toString(36))).join('')

it.each([
  [
    'an unclosed link before many paragraphs',
    'tooMuchMarkup',
    `<p><a href="/${LONG}">${'<p>x'.repeat(5000)}`,
  ],
  [
    'a long attribute that many paragraphs inherit',
    'tooMuchMarkup',
    `<div lang="${LONG}">${'<p>x'.repeat(20_000)}`,
  ],
  ['a tag of endless attributes', 'tooManyAttributes', `<p${number(180_000, (name) => ` ${name}`)}>`],
  ['an end tag of endless attributes', 'tooManyAttributes', `</p${number(180_000, (name) => ` ${name}`)}>`],
  ['cells that leave elements unclosed', 'tooDeep', '<table><td><object></table>'.repeat(30_000)],
  ['text that grows when it is escaped', 'tooLong', '&'.repeat(300_000)],
  ['960 kB of paragraphs', 'saved', '<p>x</p>'.repeat(120_000)],
  ['content that is moved out of a table', 'saved', `<table>${'x<br>'.repeat(150_000)}`],
  ['attributes that gather on the root', 'saved', number(80_000, (name) => `<html ${name}>`)],
])('answers %s with “%s”', async (_, outcome, html) => {
  const running = promisify(execFile)(process.execPath, [...FLAGS.split(' '), '--eval', READ])
  running.child.stdin?.end(html)
  expect((await running).stdout).toBe(`${outcome}\n`)
})
