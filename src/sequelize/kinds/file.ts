import { DataTypes, type Model, type ModelAttributeColumnOptions } from 'sequelize'
import { refuseUnknownOptions } from '../../field/errors.js'
import { fileNameOf } from '../../field/file-name.js'
import { declare } from '../fields/declaration.js'
import { CONTEXT_OPTIONS, getLanguageContext, requireFields } from '../fields/registry.js'
import { asInstance } from '../host/access.js'
import type { ReadOptions } from '../model/describe.js'
import { getWrittenLanguage } from '../model/values.js'
import { FileField } from './file/file-field.js'
import { MAX_KEY_LENGTH } from './file/key.js'
import { FILE_OPTIONS, type TranslatedFileOptions } from './file/options.js'
import { registerFileField, requireFileField } from './file/registry.js'
import { fileStatements } from './file/statements.js'

/**
 * Declares a file per language. The stored value is the file's key on its disk.
 *
 * @example
 * sequelize.define('Product', { manual: translatedFile({ uploadTo: 'manuals/{lang}' }) })
 */
export function translatedFile(options: TranslatedFileOptions): ModelAttributeColumnOptions {
  return declare(DataTypes.STRING(MAX_KEY_LENGTH), options ?? {}, {
    name: 'file',
    capabilities: { isProse: false, holdsFiles: true },
    options: FILE_OPTIONS,
    install(field) {
      const fields = requireFields(field.model)
      const all = registerFileField(new FileField(field, options ?? {}))
      if (all.length === 1) fields.middleware.push((inner) => fileStatements(fields, all, inner))
    },
  })
}

/**
 * Gives a record a file in the active language. Nothing is stored until `save()`. A file that is too large or
 * of the wrong type throws a `ValidationError` and leaves the record as it was.
 *
 * @example
 * attachFile(product, 'manual', new File([bytes], 'Handbuch.pdf'), { language: 'de' })
 * await product.save()
 */
export function attachFile(
  record: Model,
  name: string,
  file: File,
  options: { language?: string | undefined } = {},
): void {
  refuseUnknownOptions('attachFile', options, ['language'])
  const instance = asInstance(record)
  const files = requireFileField(instance.constructor, name)
  files.attach(instance, getWrittenLanguage(files.field, getLanguageContext(options)), file)
}

export interface TranslatedFile {
  /** The name that it was uploaded with. */
  name: string
  /** The field's `baseUrl`, followed by the key. */
  url: string
  /** Where it is on the field's disk. */
  key: string
  /** The language that it belongs to, which tells a fallback. */
  language: string
}

/**
 * The file that a reader in the active language gets, fallback included.
 *
 * @example
 * fileOf(product, 'manual', { language: 'de' })?.url
 */
export function fileOf(record: Model, name: string, options: ReadOptions = {}): TranslatedFile | null {
  refuseUnknownOptions('fileOf', options, CONTEXT_OPTIONS)
  const { constructor: model, dataValues } = asInstance(record)
  const files = requireFileField(model, name)
  const language = files.field.shownLanguage(dataValues, getLanguageContext(options))
  if (language === undefined) return null
  const key = String(dataValues[files.field.attribute(language)])
  return { name: fileNameOf(key), url: files.getUrl(key), key, language }
}
