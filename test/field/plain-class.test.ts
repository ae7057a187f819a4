import { translatedAttributes, withLanguage } from 'adminjs-translated-fields/sequelize'
import { describe, expect, it } from 'vitest'

class Note {
  declare stuff: string | null
  stuff_en: string | null = 'Stuff'
  stuff_de: string | null = ''
}
translatedAttributes(Note, ['stuff'], { languages: ['en', 'de'] })

describe('A plain class with translated attributes', () => {
  it('reads the bare name with fallback, and writes the active language alone', () => {
    const note = new Note()
    withLanguage('de', () => {
      expect(note.stuff).toBe('Stuff')
      note.stuff = 'Zeug'
      expect(note.stuff).toBe('Zeug')
    })
    expect({ ...note }).toEqual({ stuff_en: 'Stuff', stuff_de: 'Zeug' })
  })

  it('writes blank text as missing', () => {
    const note = Object.assign(new Note(), { stuff: ' ' })
    expect([note.stuff, note.stuff_en]).toEqual([null, null])
  })

  it('refuses a write in a language that it does not have', () => {
    expect(() => withLanguage('it', () => (new Note().stuff = 'Roba'))).toThrow(
      'Note.stuff: cannot be written in "it"',
    )
  })

  it('refuses an unknown option', () => {
    const options = { languages: ['en'], required: 'all' }
    expect(() => translatedAttributes(Note, ['stuff'], options)).toThrow('Note: unknown option "required"')
  })
})
