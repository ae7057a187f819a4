import { exactLanguage, isTag } from '../language/tag.js'
import { warn } from './errors.js'
import { checkLanguages, type Languages } from './options.js'

type Tags = readonly [primary: string, ...others: string[]]

/** A checked list of languages, which follows its function if it was given as one. */
export class LanguageList {
  readonly canChange: boolean
  #given: readonly string[]
  #current: Tags

  constructor(
    private readonly place: string,
    private readonly source: Languages,
  ) {
    this.canChange = typeof source === 'function'
    const given = typeof source === 'function' ? source() : source
    checkLanguages(place, given)
    this.#given = [...given]
    this.#current = Object.freeze([...given]) as Tags
  }

  /** The same frozen array for as long as the list stays the same. */
  get current(): Tags {
    if (typeof this.source === 'function') {
      const given = this.source()
      const isSame = given.length === this.#given.length && given.every((tag, at) => tag === this.#given[at])
      if (!isSame) this.#follow(given)
    }
    return this.#current
  }

  /** The list may now come from a table that editors fill: one bad row must not take the app down. */
  #follow(given: readonly string[]): void {
    this.#given = [...given]
    const usable: string[] = []
    for (const tag of given) {
      if (isTag(tag) && !exactLanguage(tag, usable)) usable.push(tag)
      else warn(this.place, `the language ${JSON.stringify(tag)} is ignored: it is no tag, or listed twice.`)
    }
    const [primary, ...others] = usable
    if (primary) this.#current = Object.freeze([primary, ...others] as const)
    else warn(this.place, 'the list of languages is empty, so the previous one stays in use.')
  }
}
