import { describe, expect, it } from 'vitest'
import { isBlank, isMissing } from '../../src/field/missing.js'

describe('A value', () => {
  it.each([null, undefined, ''])('is missing when it is %j', (value) => {
    expect([isMissing(value), isBlank(value)]).toEqual([true, true])
  })

  it.each([' \n', '\u00a0', '<p></p>', '<p><br></p>', '<p class="a">&nbsp;</p>\n<ul><li></li></ul>'])(
    'is written as missing when it is %j',
    (value) => expect([isMissing(value), isBlank(value)]).toEqual([false, true]),
  )

  it.each([0, '0', false, '<br>', '<p>a</p>', '<p><img src="a.png"></p>', '<pre></pre>'])(
    'is present when it is %j',
    (value) => expect([isMissing(value), isBlank(value)]).toEqual([false, false]),
  )
})
