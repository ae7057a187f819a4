import fc from 'fast-check'
import { expect, it } from 'vitest'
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
