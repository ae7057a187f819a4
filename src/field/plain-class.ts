import { activeScope } from '../language/active.js'
import { refuseUnknownOptions } from './errors.js'
import { Field, type FieldDefaults } from './field.js'
import { isBlank, isMissing } from './missing.js'

/**
 * Gives a plain class, which has a property per language, the bare names of those fields.
 * They read and write as a model's do.
 *
 * @example
 * class Note { stuff_en = 'Stuff'; stuff_de = 'Zeug' }
 * translatedAttributes(Note, ['stuff'], { languages: ['en', 'de'] })
 */
export function translatedAttributes<Class extends abstract new (...args: never[]) => object>(
  target: Class,
  names: readonly string[],
  options: FieldDefaults,
): Class {
  refuseUnknownOptions(target.name, options ?? {}, ['languages', 'fallback'])
  for (const name of names) {
    const field = new Field(target.name, name, { ...options }, { languages: [] })
    Object.defineProperty(target.prototype, name, {
      configurable: true,
      get(this: Record<string, unknown>): unknown {
        const values = field.chain(activeScope()).map((language) => this[field.attribute(language)])
        return values.find((value) => !isMissing(value)) ?? null
      },
      set(this: Record<string, unknown>, value: unknown): void {
        this[field.attribute(field.writtenLanguage(activeScope()))] = isBlank(value) ? null : value
      },
    })
  }
  return target
}
