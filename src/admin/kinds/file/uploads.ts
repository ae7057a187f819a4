import { randomUUID } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { rm } from 'node:fs/promises'

import type { ActionRequest } from 'adminjs'

import type { Row } from '../../../field/row.js'
import type { ModelFields } from '../../../sequelize/fields/registry.js'

/** A part of the form that express-formidable has written to a temporary file. */
interface Part {
  path: string
  name: string
}

/**
 * The files that one request has posted to file fields. AdminJS would take a file apart like any other object,
 * so each passes through the handler as a token that no client can know.
 */
export class Uploads {
  /** From the parser's own list. A posted object that only looks like a part could name any file of the server. */
  readonly #parts: Part[]
  readonly #files = new Map<unknown, File>()

  constructor(
    private readonly fields: ModelFields,
    request: ActionRequest,
  ) {
    const { files = {} } = request as { files?: Record<string, Part | Part[]> }
    this.#parts = Object.entries(files).flatMap(([key, part]) => (this.#isForFile(key) ? part : []))
  }

  #isForFile(key: string): boolean {
    return this.fields.find(key.split('.', 1)[0] ?? '')?.field.kind?.name === 'file'
  }

  /** The request with a token in place of each file. An app's hook may have put a `File` there too. */
  async take(request: ActionRequest): Promise<ActionRequest> {
    const posted = Object.entries<unknown>(request.payload ?? {}).filter(([key]) => this.#isForFile(key))
    if (posted.length === 0) return request
    const payload = { ...request.payload }
    for (const [key, value] of posted) {
      const part = this.#parts.find((each) => each === value)
      const file = part ? new File([await openAsBlob(part.path)], part.name) : value
      if (!(file instanceof File)) continue
      // This is how a plain HTML form posts a file input that was left alone.
      if (file.name === '' && file.size === 0) delete payload[key]
      else this.#files.set((payload[key] = randomUUID()), file)
    }
    return { ...request, payload }
  }

  fileFor(token: unknown): File | undefined {
    return this.#files.get(token)
  }

  /** The form keeps its own value for a param that the answer lacks, and so keeps the chosen file. */
  without(params: Row): Row {
    return Object.fromEntries(Object.entries(params).filter(([, value]) => !this.#files.has(value)))
  }

  /** Nothing else removes the temporary files. One that stays is no reason to fail a finished save. */
  async discard(): Promise<void> {
    await Promise.allSettled(this.#parts.map(({ path }) => rm(path, { force: true })))
  }
}
