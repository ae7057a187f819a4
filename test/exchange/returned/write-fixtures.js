// Sends exports through real programs, and keeps what they write. The tests need only the results.
// It needs a build, and Debian's libreoffice-calc and translate-toolkit: node test/exchange/returned/write-fixtures.js
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { buffer } from 'node:stream/consumers'
import { exportTranslations } from 'adminjs-translated-fields/exchange'
import { createPosts } from './model.js'

const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-fixtures-'))
const inFolder = (name) => path.join(folder, name)
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: folder, stdio: 'pipe', encoding: 'utf8' })
const keep = (name, as) => copyFileSync(inFolder(name), path.join(import.meta.dirname, as))
const edit = (name, change) => writeFileSync(inFolder(name), change(readFileSync(inFolder(name), 'utf8')))

const Post = await createPosts()
async function save(name, options) {
  writeFileSync(inFolder(name), await buffer(await exportTranslations(Post, { target: 'de', ...options })))
}

await save('posts.csv', { format: 'csv', context: true })
edit('posts.csv', (csv) => csv.replace('Green tea,,', 'Green tea,Grüner Tee,'))
await Post.update({ title_de: 'Grüner Tee' }, { where: { id: 1 } })
await save('posts.xlsx', { format: 'xlsx', context: true })
await Post.update({ title_de: null }, { where: { id: 1 } })

for (const [name, locale, id, separator] of [
  ['en', 'en-US', 1033, 44],
  ['de', 'de-DE', 1031, 59],
]) {
  mkdirSync(inFolder(`${name}/user`), { recursive: true })
  const setting = `<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale"><value>${locale}</value></prop></item>`
  writeFileSync(
    inFolder(`${name}/user/registrymodifications.xcu`),
    `<oor:items xmlns:oor="http://openoffice.org/2001/registry">${setting}</oor:items>`,
  )
  const convert = (...args) =>
    run(
      'soffice',
      `-env:UserInstallation=file://${inFolder(name)}`,
      '--headless',
      ...args.slice(0, -1),
      '--outdir',
      'out',
      args.at(-1),
    )
  // The last of these options has it detect dates and the like, as Excel always does.
  convert(
    `--infilter=CSV:44,34,76,1,,${id},false,true`,
    '--convert-to',
    `csv:Text - txt - csv (StarCalc):${separator},34,76`,
    'posts.csv',
  )
  keep('out/posts.csv', `libreoffice-${name}.csv`)
  convert('--convert-to', 'xlsx', 'posts.xlsx')
  keep('out/posts.xlsx', `libreoffice-${name}.xlsx`)
}

for (const html of ['escaped', 'protected']) {
  await save('posts.xlf', { format: 'xliff-1.2', html, where: { id: [1, 2] } })
  run('xliff2po', '--progress=none', 'posts.xlf', 'posts.po')
  edit('posts.po', (po) =>
    po.replace('msgid "Green tea"\nmsgstr ""', 'msgid "Green tea"\nmsgstr "Grüner Tee"'),
  )
  if (html === 'escaped') keep('posts.po', 'gettext.po')
  run('po2xliff', '--progress=none', 'posts.po', 'back.xlf')
  keep('back.xlf', `gettext-${html}.xlf`)
}

// A pseudo-translation, which reads and writes the codes.
run('podebug', '--progress=none', '--rewrite=xxx', 'posts.xlf', 'debug.xlf')
keep('debug.xlf', 'podebug.xlf')
rmSync(folder, { recursive: true })
