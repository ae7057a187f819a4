import fc from 'fast-check'
import { expect, it } from 'vitest'
import { initialsBeyond } from '../../src/sequelize/dialect/lists/initials.js'
import { sortedRange } from '../../src/sequelize/dialect/lists/sorted-range.js'

it('selects any range exactly as a whole sort would', () => {
  const size = fc.integer({ min: 0, max: 30_000 })
  const property = fc.property(
    size,
    size,
    fc.nat(600),
    fc.integer({ min: 1, max: 9973 }),
    (count, start, length, spread) => {
      const compare = (one, other) => ((one * 7919) % spread) - ((other * 7919) % spread) || one - other
      const whole = [...Array(count).keys()].sort(compare)
      expect(sortedRange(count, start, start + length, compare)).toEqual(whole.slice(start, start + length))
    },
  )
  fc.assert(property, { seed: 1, numRuns: 60 })
})

it.each(['en', 'cs', 'cy', 'da', 'hu', 'mt', 'hr', 'lt', 'ru'])(
  'rules out no text of a page in %s',
  (language) => {
    const collator = new Intl.Collator(language)
    const letter = fc.constantFrom(...'aAbcCdghHlnNszyžåøиЕ ', '\u0307', '\u030c', '\u0306', '\u0308')
    const texts = fc.array(fc.string({ unit: letter, minLength: 1, maxLength: 3 }), {
      minLength: 200,
      maxLength: 200,
    })
    let ruledOut = 0
    const property = fc.property(texts, fc.nat(30), fc.boolean(), (all, offset, isDescending) => {
      const initials = initialsBeyond(all.slice(0, 40), collator, { offset, limit: 5, isDescending })
      const page = (rows) =>
        rows.toSorted((a, b) => (isDescending ? -1 : 1) * collator.compare(a, b)).slice(offset, offset + 5)
      expect(page(all.filter((text) => !initials.includes(text[0])))).toEqual(page(all))
      ruledOut += initials.length
    })
    fc.assert(property, { seed: 1, numRuns: 150 })
    expect(ruledOut).toBeGreaterThan(0)
  },
)
