/** Which file fields a model has. This loads no Sequelize, which the Express entry point must do without. */
import { UsageError } from '../../../field/errors.js'
import type { ModelClass } from '../../host/types.js'
import type { FileField } from './file-field.js'

const FILES = Symbol('translated files')

/** Gives the model's list, which later fields join. */
export function registerFileField(files: FileField): readonly FileField[] {
  const { model } = files.field
  if (!Object.hasOwn(model, FILES)) Object.defineProperty(model, FILES, { value: [] })
  const all: FileField[] = Reflect.get(model, FILES)
  all.push(files)
  return all
}

export function getFileFields(model: ModelClass): readonly FileField[] {
  const all: FileField[] = Reflect.get(model, FILES) ?? []
  // A subclass that was initialised as a model of its own inherits the symbol, but not the attributes.
  return all.filter(({ field }) => field.model.rawAttributes === model.rawAttributes)
}

export function requireFileField(model: ModelClass, name: string): FileField {
  const files = getFileFields(model).find(({ field }) => field.name === name)
  if (files) return files
  throw new UsageError(`${model.name}.${name}`, 'is no file field. Declare it with translatedFile().')
}
