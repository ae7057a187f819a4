import { type Fallback, fallbackChain } from '../language/fallback.js'
import { exactLanguage, findLanguage, toAttribute } from '../language/tag.js'
import { UsageError } from './errors.js'
import { LanguageList } from './language-list.js'
import { checkFieldOptions, type FieldOptions, type LanguageOptions, type Languages } from './options.js'

/** The language and fallback used to resolve a bare name such as `title`. */
export interface LanguageContext {
  /** Without one, or where it is only a default, the field's primary language. */
  readonly language?: string | undefined
  readonly isDefault?: boolean | undefined
  /** The tag that a write goes by, where it is not `language`. */
  readonly writtenAs?: string | undefined
  readonly fallback?: boolean | undefined
  /** Whether languages that are not published are read too. */
  readonly drafts?: boolean | undefined
}

/** What a field takes from its connection or resource unless it says otherwise. */
export interface FieldDefaults {
  languages: Languages
  fallback?: Fallback | undefined
}

/** Readers can bring any tag, so the chains that are remembered need a bound. */
const MAX_REMEMBERED_CHAINS = 200

/** A translated field: its names, languages and rules, apart from where its values live. */
export class Field {
  readonly label: string
  readonly fallback: Fallback
  /** "Model.field", for messages. */
  readonly place: string
  readonly #list: LanguageList
  #chains = { of: [] as readonly string[], byTag: new Map<string, readonly string[]>() }

  constructor(
    owner: string,
    readonly name: string,
    readonly options: FieldOptions,
    defaults: FieldDefaults,
  ) {
    this.place = `${owner}.${name}`
    this.#list = new LanguageList(this.place, options.languages ?? defaults.languages)
    checkFieldOptions(this.place, options, this.#list.canChange ? undefined : this.languages)
    this.label = options.label ?? startCase(name)
    this.fallback = options.fallback ?? defaults.fallback ?? 'default'
  }

  /** The same array for as long as the list stays the same. */
  get languages(): readonly string[] {
    return this.#list.current
  }

  get languagesCanChange(): boolean {
    return this.#list.canChange
  }

  get primary(): string {
    return this.#list.current[0]
  }

  /** Whether a translation becomes outdated when its source changes. Only a model can know of that. */
  get tracksChanges(): boolean {
    return false
  }

  /** Whether a gap in it is work for a translator. */
  get isWork(): boolean {
    return true
  }

  /** Whether it is the flag that says which of a record's languages are published. */
  get isPublishing(): boolean {
    return false
  }

  /** Whether it is known to hold text or HTML in a human language. */
  get isProse(): boolean {
    return false
  }

  attribute(language: string): string {
    return toAttribute(this.name, language)
  }

  /** "Question [de]", or "Question" without the code. */
  labelOf(language: string, { code = true }: { code?: boolean } = {}): string {
    const label = this.getLanguageOptions(language).label ?? this.label
    return code ? `${label} [${language}]` : label
  }

  /** What `perLanguage` says of one language. */
  getLanguageOptions(language: string): LanguageOptions {
    const { perLanguage = {} } = this.options
    return perLanguage[exactLanguage(language, Object.keys(perLanguage)) ?? ''] ?? {}
  }

  /** The languages that must each have a value, or `'any'` where one of them all is enough. */
  get required(): readonly string[] | 'any' {
    const { required = [] } = this.options
    if (required === 'any') return required
    const named = required === 'all' ? this.languages : required === 'primary' ? [this.primary] : required
    return this.languages.filter((language) => {
      const { allowNull } = this.getLanguageOptions(language)
      return allowNull === undefined ? exactLanguage(language, named) !== undefined : !allowNull
    })
  }

  /** The sets of languages whose values, taken together, no two records may share. */
  get uniqueGroups(): string[][] {
    const { unique = false } = this.options
    const entries = typeof unique === 'boolean' ? (unique ? this.languages : []) : unique
    const groups = entries
      .map((entry) => [entry].flat().map((tag) => exactLanguage(tag, this.languages)))
      .filter((group): group is string[] => group.length > 0 && !group.includes(undefined))
    const alone = this.languages.filter((language) => {
      const own = this.getLanguageOptions(language).unique
      if (own !== undefined) return own === true
      return groups.some((group) => group.length === 1 && group[0] === language)
    })
    return [...alone.map((language) => [language]), ...groups.filter((group) => group.length > 1)]
  }

  /** The tag that a reader asks for, configured or not. */
  getTag(context: LanguageContext | undefined): string {
    return context?.language === undefined || context.isDefault ? this.primary : context.language
  }

  /** The tag that a writer asks for, configured or not. */
  getWrittenTag(context: LanguageContext | undefined): string {
    return context?.writtenAs ?? this.getTag(context)
  }

  /** The language that a write to the bare name goes to, if the field has it. */
  findWrittenLanguage(context: LanguageContext | undefined): string | undefined {
    return findLanguage(this.getWrittenTag(context), this.languages)
  }

  /** The languages whose first present value a reader sees. */
  chain(context: LanguageContext | undefined): readonly string[] {
    const { languages } = this
    const tag = this.getTag(context)
    if (context?.fallback === false) return fallbackChain(tag, languages, 'none')

    if (this.#chains.of !== languages || this.#chains.byTag.size > MAX_REMEMBERED_CHAINS) {
      this.#chains = { of: languages, byTag: new Map() }
    }
    let chain = this.#chains.byTag.get(tag)
    if (!chain) this.#chains.byTag.set(tag, (chain = fallbackChain(tag, languages, this.fallback)))
    return chain
  }

  /** The same, but an error where the field lacks it. */
  writtenLanguage(context: LanguageContext | undefined): string {
    const tag = this.getWrittenTag(context)
    const language = this.findWrittenLanguage(context)
    if (language) return language
    throw new UsageError(
      this.place,
      `cannot be written in "${tag}". Use one of ${this.languages.join(', ')}, or add it to "languages".`,
    )
  }
}

/** Every language that some of these fields has, the first field's first. */
export function languagesAmong(fields: readonly Field[]): string[] {
  return [...new Set(fields.flatMap((field) => field.languages))]
}

function startCase(name: string): string {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .split(/[\s_-]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(' ')
    .trim()
}
