import { existsSync } from 'node:fs'
import path from 'node:path'
import { ForbiddenError } from 'adminjs'
import { attachFile, fileOf, translated, translatedFile } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it, onTestFinished } from 'vitest'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { file, temporaryFolder } from '../support/files.js'

describeBackends('files in the admin', (backend) => {
  async function setUp(options = {}) {
    const { folder, stored } = temporaryFolder()
    const Post = await backend.model({
      manual: translatedFile({ uploadTo: '{lang}', disk: folder, required: 'primary', maxSize: 20 }),
      title: translated(DataTypes.STRING(10), { unique: true }),
    })
    const admin = await serveAdmin(Post, options)
    const { params } = await admin.create({ title_en: 'First', manual_en: file('one') })
    const download = (record, key) =>
      fetch(
        `${admin.url}/admin/api/resources/Posts/actions/translatedFile?${new URLSearchParams({ record, key })}`,
      )
    return { Post, admin, folder, stored, download, key: params.manual_en }
  }

  it('uploads, replaces, clears and deletes, and does not ask again for a required file', async () => {
    const { admin, stored, download, key } = await setUp()
    expect(await (await download(1, key)).text()).toBe('one')
    expect(await admin.titles()).toEqual(['First'])
    const form = await admin.form(1)
    expect(errorTypes(await form.save({ manual_de: file('eins'), title_de: 'Erster' }))).toEqual({})
    expect(stored()).toEqual(['eins', 'one'])
    expect(errorTypes(await form.save({ manual_en: file('two'), manual_de: null }))).toEqual({})
    await admin.edit(1, { manual: file('un') }, { lang: 'fr' })
    expect(stored()).toEqual(['two', 'un'])
    await admin.send('records/1/delete', {}, {})
    expect(stored()).toEqual([])
  })

  it('works with only uploadTo, in the folder uploads', async () => {
    const { folder } = temporaryFolder()
    const home = process.cwd()
    process.chdir(folder)
    onTestFinished(() => process.chdir(home))
    const Post = await backend.model({ manual: translatedFile({ uploadTo: 'manuals/{lang}' }) })
    process.chdir(home)
    const admin = await serveAdmin(Post)
    const { manual_de: key } = (await admin.create({ manual_de: file('eins') })).params
    expect(key).toMatch(/^manuals\/de\//)
    expect(existsSync(path.join(folder, 'uploads', key))).toBe(true)
    expect((await admin.titles()).map(String)).toEqual(['1'])
  })

  it('reports each wrong file on its input, and stores nothing', async () => {
    const { admin, stored } = await setUp()
    const wrong = { manual_en: null, manual_de: file('x'.repeat(21)), manual_fr: file('x', 'page.html') }
    const types = { manual_en: 'required', manual_de: 'tooLarge', manual_fr: 'fileType' }
    expect(errorTypes(await admin.edit(1, wrong))).toEqual(types)
    expect(errorTypes(await admin.create(wrong))).toEqual(types)
    expect(stored()).toEqual(['one'])
  })

  it('leaves the chosen file to a form that is refused for another input, and no temporary file', async () => {
    const temporary = []
    const before = (request) => (temporary.push(request.payload.manual_de?.path), request)
    const { admin, stored } = await setUp({ actions: { edit: { before } } })
    await admin.create({ title_en: 'Second', manual_en: file('second') })
    const form = await admin.form(1)
    expect(errorTypes(await form.save({ title_en: 'Second', manual_de: file('eins') }))).toEqual({
      title_en: 'unique',
    })
    expect(stored()).toEqual(['one', 'second'])
    expect(errorTypes(await form.save({ title_en: 'Third' }))).toEqual({})
    expect(stored()).toEqual(['eins', 'one', 'second'])
    expect(temporary.filter(Boolean).map(existsSync)).toEqual([false, false])
  })

  it('has a conflict for two files in one language, and none for a form that left it alone', async () => {
    const { admin, stored } = await setUp()
    const [first, second, third] = [await admin.form(1), await admin.form(1), await admin.form(1)]
    await first.save({ manual_en: file('first') })
    expect(errorTypes(await third.save({ title_de: 'Erster' }))).toEqual({})
    expect(errorTypes(await second.save({ manual_en: file('second') }))).toEqual({ manual_en: 'conflict' })
    expect(stored()).toEqual(['first'])
    expect(errorTypes(await second.save())).toEqual({})
    expect(stored()).toEqual(['second'])
  })

  it('leaves no file of an attempt that a colleague overtook', async () => {
    const { Post, admin, stored } = await setUp()
    const form = await admin.form(1)
    Post.addHook('beforeUpdate', 'colleague', async () => {
      Post.removeHook('beforeUpdate', 'colleague')
      const theirs = await Post.findByPk(1)
      attachFile(theirs, 'manual', file('theirs'))
      await theirs.save()
    })
    expect(errorTypes(await form.save({ manual_en: file('mine') }))).toEqual({ manual_en: 'conflict' })
    expect(stored()).toEqual(['theirs'])
  })

  it('takes neither a posted key nor a posted path for a file', async () => {
    const { Post, admin, folder, key } = await setUp()
    const refused = { manual_de: 'notFile' }
    expect(errorTypes(await admin.edit(1, { manual_de: key }))).toEqual(refused)
    expect(errorTypes(await admin.edit(1, { manual: key }, { lang: 'de' }))).toEqual(refused)
    const answer = await fetch(`${admin.url}/admin/api/resources/Posts/records/1/edit`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ manual_de: { path: path.join(folder, key), name: 'a.txt', size: 3 } }),
    })
    expect(errorTypes((await answer.json()).record)).toEqual(refused)
    expect(fileOf(await Post.findByPk(1), 'manual', { language: 'de' }).language).toBe('en')
    expect(existsSync(path.join(folder, key))).toBe(true)
  })

  it('refuses an upload to a disabled language', async () => {
    const { admin, stored } = await setUp({ properties: { manual_de: { isDisabled: true } } })
    expect(errorTypes(await admin.edit(1, { manual_de: file('eins') }))).toEqual({ manual_de: 'readOnly' })
    expect(stored()).toEqual(['one'])
  })

  it('serves a file only to those whom the show page or the form gives its key', async () => {
    let rule = {}
    const show = {
      isAccessible: () => rule.isAccessible ?? true,
      before: (request) => (rule.before?.(), request),
      after: (response) => (rule.after?.(response), response),
    }
    const { admin, download, key } = await setUp({ actions: { show, edit: { isAccessible: false } } })
    await admin.create({ manual_en: file('two') })
    expect((await download(1, key)).status).toBe(200)
    for (const id of [2, 3, 'x', '']) expect((await download(id, key)).status).toBe(404)
    for (rule of [
      { isAccessible: false },
      { after: ({ record }) => delete record.params.manual_en },
      {
        before() {
          throw new ForbiddenError('No')
        },
      },
    ]) {
      expect((await download(1, key)).status).toBe(404)
    }
  })
})
