import { ConfigurationError, refuseUnknownOptions } from '../../../field/errors.js'

/** An attribute's name as HTML spells it, or its name with a pattern that its whole value has to match. */
export type AllowedAttribute = string | [name: string, value: RegExp]

export interface AllowList {
  /** The elements that stay, each with its attributes. Any other is replaced by its content. */
  tags: Record<string, AllowedAttribute[]>
  /** The schemes that an address may have. A relative one is always allowed. */
  protocols: string[]
}

/** What any element may say about its text's language. */
const LANGUAGE: AllowedAttribute[] = ['dir', 'lang', ['translate', /^(yes|no)$/]]
const ALIGNED: AllowedAttribute = ['style', /^text-align: ?(left|center|right|justify);?$/]
const SIZED: AllowedAttribute = ['style', /^(min-)?width: ?\d+px;?$/]
const CELL = ['colspan', 'rowspan', 'colwidth']

const each = (names: string, attributes: AllowedAttribute[]): AllowList['tags'] =>
  Object.fromEntries(names.split(' ').map((name) => [name, [...attributes, ...LANGUAGE, 'id']]))

/** All that AdminJS's rich-text editor produces, what languages need, edits, links' targets, and the plainest markup of other editors. */
export const EDITOR_ALLOW_LIST: AllowList = {
  tags: {
    ...each('p h1 h2 h3 h4 h5 h6', [ALIGNED]),
    ...each('br hr blockquote pre ul li strong em s b i u sub sup caption colgroup thead tbody tfoot tr', []),
    ...each('span bdi bdo ruby rb rp rt rtc', []),
    ...each('del ins', ['cite', 'datetime']),
    ...each('table col', [SIZED]),
    ...each('th td', CELL),
    ...each('ol', ['start', 'type']),
    ...each('code', [['class', /^language-[\w-]+$/]]),
    ...each('a', ['href', 'hreflang', 'name', 'title', 'rel', ['target', /^_blank$/]]),
    ...each('img', ['src', 'alt', 'title', 'width', 'height', ALIGNED]),
  },
  protocols: ['http', 'https', 'mailto', 'tel'],
}

export function checkAllowList(place: string, list: AllowList): void {
  const isAttribute = (entry: AllowedAttribute): boolean =>
    typeof entry === 'string' || (typeof entry?.[0] === 'string' && entry[1] instanceof RegExp)
  const hasTags =
    typeof list?.tags === 'object' &&
    Object.values(list.tags).every((attributes) => Array.isArray(attributes) && attributes.every(isAttribute))
  if (!hasTags || !Array.isArray(list.protocols)) {
    const example = `(defaults) => ({ ...defaults, tags: { ...defaults.tags, mark: [] } })`
    throw new ConfigurationError(place, `"allow" must return { tags, protocols }, as in ${example}.`)
  }
  refuseUnknownOptions(`${place}, allow`, list, ['tags', 'protocols'])
}
