import { readdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { serveFiles } from 'adminjs-translated-fields/express'
import { attachFile, fileOf, translatedFile } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import { Disk } from 'flydrive'
import { FSDriver } from 'flydrive/drivers/fs'
import { DataTypes, Op } from 'sequelize'
import { describe, expect, it } from 'vitest'
import { getFileName } from '../../components/file/name.js'
import { describeBackends } from '../support/backends.js'
import { file, temporaryFolder } from '../support/files.js'
import { listen } from '../support/listen.js'

const disks = {
  local: (folder) => folder,
  flydrive: (folder) => new Disk(new FSDriver({ location: folder, visibility: 'private' })),
}

async function setUp(backend, diskOf, options = {}) {
  const { folder, stored } = temporaryFolder()
  const settings = { uploadTo: 'm/{lang}', disk: diskOf(folder), extensions: 'any', ...options }
  const Post = await backend.model(
    { state: DataTypes.STRING, manual: translatedFile(settings) },
    { scopes: { visible: { where: { [Op.or]: [{ state: null }, { state: 'public' }] } } } },
  )
  const url = await listen(express().use('/uploads', serveFiles(Post.scope('visible'), 'manual')))
  async function upload(given, values = {}) {
    const post = Post.build(values)
    attachFile(post, 'manual', given)
    return Object.assign(fileOf(await post.save(), 'manual'), { post })
  }
  return { Post, folder, stored, upload, get: (address) => fetch(url + address) }
}

describeBackends('serving files', (backend) => {
  it('serves only what a record in the scope names', async () => {
    const { folder, upload, get } = await setUp(backend, disks.local)
    const [shown, draft] = [await upload(file('shown')), await upload(file('draft'), { state: 'draft' })]
    writeFileSync(path.join(folder, 'other.txt'), 'other')
    expect(await (await get(shown.url)).text()).toBe('shown')
    for (const address of [draft.url, '/uploads/other.txt', '/uploads/', '/uploads/%ff', '/uploads/a%00']) {
      expect((await get(address)).status, address).toBe(404)
    }
  })
})

describeBackends(
  'disks and limits',
  (backend) => {
    describe.each(Object.keys(disks))('%s', (kind) => {
      it('keeps every name inside the folder, apart from the others, and readable', async () => {
        const { folder, upload, get } = await setUp(backend, disks[kind])
        const names = [
          ['same.txt', 'same.txt'],
          ['same.txt', 'same.txt'],
          ['../../up.txt', 'up.txt'],
          ['C:\\docs\\win.txt', 'win.txt'],
          ['..', 'file'],
          ['a\u202Etxt.exe', 'atxt.exe'],
          ['a\r\n"b" #1 100%!.TXT', 'a "b" #1 100%!.TXT'],
          ['دليل المستخدم 2.pdf', 'دليل المستخدم 2.pdf'],
          [`${'説'.repeat(300)}.pdf`, `${'説'.repeat(54)}.pdf`],
        ]
        for (const [at, [given, kept]] of names.entries()) {
          const { name, key, url } = await upload(file(`text ${at}`, given))
          expect([name, getFileName(key)]).toEqual([kept, kept])
          expect(await (await get(url)).text()).toBe(`text ${at}`)
        }
        expect(readdirSync(path.join(folder, 'm/en'))).toHaveLength(names.length)
      })

      it('serves HTML and SVG as downloads, whatever type was claimed', async () => {
        const { upload, get } = await setUp(backend, disks[kind])
        const headersOf = async (name) => {
          const { url } = await upload(new File(['<script></script>'], name, { type: 'text/html' }))
          return Object.fromEntries((await get(url)).headers)
        }
        for (const name of ['a.html', 'a.SVG', 'a.xhtml', 'a']) {
          expect(await headersOf(name)).toMatchObject({
            'content-type': expect.not.stringContaining('html'),
            'content-disposition': `attachment; filename*=UTF-8''${name}`,
            'content-security-policy': 'sandbox',
          })
        }
        expect(await headersOf('a.png')).toMatchObject({
          'content-type': 'image/png',
          'x-content-type-options': 'nosniff',
        })
      })

      it('removes a replaced file, and passes on a request for one that the disk has lost', async () => {
        const { folder, stored, upload, get } = await setUp(backend, disks[kind])
        const { post } = await upload(file('one'))
        attachFile(post, 'manual', file('two'))
        const { key, url } = fileOf(await post.save(), 'manual')
        expect(stored()).toEqual(['two'])
        await disks.flydrive(folder).delete(key)
        expect((await get(url)).status).toBe(404)
      })

      it('writes no row when the disk fails', async () => {
        const { Post, folder, upload } = await setUp(backend, disks[kind])
        writeFileSync(path.join(folder, 'm'), 'in the way of the folder')
        await expect(upload(file('one'))).rejects.toThrow(/ENOTDIR|Cannot write file/)
        expect(await Post.count()).toBe(0)
      })
    })

    it('refuses a file beyond the limits, and a folder that leaves the disk', async () => {
      const options = { extensions: undefined, maxSize: 4, uploadTo: () => '../out' }
      const { upload, stored } = await setUp(backend, disks.local, options)
      await expect(upload(file('12345'))).rejects.toThrow('manual_en must take at most 4 bytes')
      await expect(upload(file('1', 'a.html'))).rejects.toThrow('one of these types: pdf,')
      await expect(upload(file('', 'a.txt'))).rejects.toThrow('must not be an empty file')
      await expect(upload('a.txt')).rejects.toThrow('must be an uploaded file')
      await expect(upload(file('1234'))).rejects.toThrow('"uploadTo" gave "../out"')
      expect(stored()).toEqual([])
    })

    it.each([
      [{ uploadTo: undefined }, '"uploadTo" must be'],
      [{ uploadTo: '/var/files' }, '"uploadTo" must be'],
      [{ uploadTo: 'a/{language}' }, '"uploadTo" must be'],
      [{ disk: {} }, '"disk" must be'],
      [{ maxSize: '5mb' }, '"maxSize" must be'],
      [{ extensions: ['.pdf'] }, '"extensions" must be'],
      [{ bucket: 'a' }, 'unknown option "bucket"'],
    ])('refuses %o at start-up', async (options, message) => {
      await expect(setUp(backend, disks.local, options)).rejects.toThrow(`Post.manual: ${message}`)
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
