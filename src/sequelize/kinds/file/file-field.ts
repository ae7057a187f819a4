import { Readable } from 'node:stream'
import { UsageError } from '../../../field/errors.js'
import type { Problem } from '../../../field/problem.js'
import type { ModelField } from '../../fields/model-field.js'
import { validationError } from '../../fields/validation-errors.js'
import { asRecord } from '../../host/access.js'
import type { AnyModel, Instance, ModelClass } from '../../host/types.js'
import { inAnyLanguage } from '../../sql/expressions.js'
import { withinScope } from '../../sql/model-scope.js'
import { getContentHeaders } from './delivery.js'
import { type FileDisk, localDisk } from './disk.js'
import { cleanName, getExtension, isFolder, uniqueName } from './key.js'
import {
  checkFileOptions,
  DEFAULT_EXTENSIONS,
  DEFAULT_MAX_SIZE,
  FOLDER_RULE,
  type TranslatedFileOptions,
} from './options.js'

/** A file that waits for its record's save. */
export interface Attachment {
  file: File
  /** What its attribute has held for it: a stand-in, then each attempt's key. Any other value voids it. */
  values: Set<unknown>
}

/** A field's disk and limits, and the files that records have been given. */
export class FileField {
  readonly disk: FileDisk
  readonly maxSize: number
  readonly extensions: readonly string[] | 'any'
  readonly #attachments = new WeakMap<Instance, Map<string, Attachment>>()

  constructor(
    readonly field: ModelField,
    private readonly options: TranslatedFileOptions,
  ) {
    checkFileOptions(field.place, options)
    const { disk = 'uploads' } = options
    this.disk = typeof disk === 'string' ? localDisk(disk) : disk
    this.maxSize = options.maxSize ?? DEFAULT_MAX_SIZE
    this.extensions = options.extensions ?? DEFAULT_EXTENSIONS
  }

  get attributes(): readonly string[] {
    return this.field.attributes
  }

  getUrl(key: string): string {
    const { baseUrl = '/uploads' } = this.options
    return [baseUrl.replace(/\/$/, ''), ...key.split('/').map(encodeURIComponent)].join('/')
  }

  /** Whether a record in the model's scope has this file, in a language that the reader may see. */
  async isNamedIn(model: ModelClass, key: string): Promise<boolean> {
    const named = inAnyLanguage(model as unknown as AnyModel, this.field.name, key)
    const record = await model.findOne({ where: withinScope(model, named) })
    return record !== null
  }

  problemWith(file: unknown): Problem | undefined {
    if (!(file instanceof File)) return { code: 'notFile' }
    if (this.extensions !== 'any' && !this.extensions.includes(getExtension(cleanName(file.name)))) {
      return { code: 'fileType', options: { extensions: this.extensions.join(', ') } }
    }
    if (file.size > this.maxSize) return { code: 'tooLarge', options: { limit: this.maxSize } }
    return file.size === 0 ? { code: 'emptyFile' } : undefined
  }

  attach(record: Instance, language: string, file: File): void {
    const attribute = this.field.attribute(language)
    const problem = this.problemWith(file)
    if (problem) throw validationError([{ owner: this.field.model.name, attribute, problem, record }])

    const value = uniqueName(cleanName(file.name))
    record.set(attribute, value)
    const attachments = this.#attachments.get(record) ?? new Map<string, Attachment>()
    this.#attachments.set(record, attachments.set(language, { file, values: new Set([value]) }))
  }

  findAttachment(record: Instance, language: string, value: unknown): Attachment | undefined {
    const attachment = this.#attachments.get(record)?.get(language)
    return attachment?.values.has(value) ? attachment : undefined
  }

  /** New on every call, so that a second attempt at a save never meets the first one's file. */
  newKey(record: Instance, language: string, file: File): string {
    const { uploadTo } = this.options
    const name = cleanName(file.name)
    const pattern =
      typeof uploadTo === 'string' ? uploadTo : uploadTo({ record: asRecord(record), language, name })
    const folder = typeof pattern === 'string' ? pattern.replaceAll('{lang}', language) : pattern
    if (isFolder(folder)) return `${folder.replace(/\/$/, '')}/${uniqueName(name)}`
    throw new UsageError(
      this.field.place,
      `"uploadTo" gave "${String(folder)}". It must give ${FOLDER_RULE}.`,
    )
  }

  async store(key: string, file: File): Promise<void> {
    const contents = Readable.from(file.stream(), { objectMode: false })
    await this.disk.putStream(key, contents, { ...getContentHeaders(key), contentLength: file.size })
  }
}
