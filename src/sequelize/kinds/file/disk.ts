/** Where files live. */
import { createReadStream, createWriteStream } from 'node:fs'
import { mkdir, rm, stat } from 'node:fs/promises'
import path from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

/** The part of flydrive's `Disk` that the plugin uses, so that nobody has to install flydrive. */
export interface FileDisk {
  putStream(
    key: string,
    contents: Readable,
    options: { contentType: string; contentDisposition: string; contentLength: number },
  ): Promise<void>
  getStream(key: string): Promise<Readable>
  exists(key: string): Promise<boolean>
  /** Does nothing where there is no such file. */
  delete(key: string): Promise<void>
}

export function isDisk(disk: unknown): disk is FileDisk {
  const methods = ['putStream', 'getStream', 'exists', 'delete']
  return methods.every((method) => typeof Reflect.get(Object(disk), method) === 'function')
}

export function localDisk(folder: string): FileDisk {
  const root = path.resolve(folder)
  return {
    async putStream(key, contents) {
      const file = path.join(root, key)
      await mkdir(path.dirname(file), { recursive: true })
      // Flushed, because the row that names the file survives a power cut too.
      await pipeline(contents, createWriteStream(file, { flags: 'wx', flush: true }))
    },
    getStream: async (key) => createReadStream(path.join(root, key)),
    exists: (key) =>
      stat(path.join(root, key)).then(
        (found) => found.isFile(),
        (error: NodeJS.ErrnoException) => {
          if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return false
          throw error
        },
      ),
    delete: (key) => rm(path.join(root, key), { force: true }),
  }
}
