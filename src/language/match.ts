/**
 * Which configured language suits a reader, by CLDR's aliases, likely scripts and parent regions.
 * This is for reading only: a write goes to the language that `findLanguage` gives, or nowhere.
 */
import { localeOf } from './names.js'
import { listRegions } from './regions.js'
import { exactLanguage, isTag, lineage } from './tag.js'

interface Form {
  language: string
  /** The likely one, if the tag has none. */
  script: string | undefined
  /** The tag's own region and those that it derives from. */
  regions: string[]
  /** The same for its likely region, if the tag has none. */
  likelyRegions: string[]
  /** Whether the tag says more than these, as `de-formal` does. */
  hasVariant: boolean
}

/** `Intl.Locale` is slow, and each fallback chain asks about every language. Visitors bring tags too, hence the limit. */
const forms = new Map<string, Form | undefined>()
const MAX_FORMS = 1000

function describe(tag: string): Form | undefined {
  if (!forms.has(tag)) {
    if (forms.size >= MAX_FORMS) forms.clear()
    forms.set(tag, readForm(tag))
  }
  return forms.get(tag)
}

function readForm(tag: string): Form | undefined {
  const name = isTag(tag) ? localeOf(tag) : undefined
  if (!name) return undefined
  const { language, script, region, baseName } = new Intl.Locale(name)
  const likely = new Intl.Locale(name).maximize()
  return {
    // In CLDR, the text for Norwegian is that for Bokmål.
    language: language === 'no' ? 'nb' : language,
    script: likely.script,
    regions: listRegions(language, region),
    likelyRegions: listRegions(language, likely.region),
    hasVariant: baseName !== [language, script, region].filter(Boolean).join('-'),
  }
}

/** Distances from this one on are those of a sibling, such as `pt-PT` for `pt-BR`, and not of an ancestor. */
const SIBLING = 10

function getDistance(wanted: Form, offered: Form | undefined): number {
  if (offered?.language !== wanted.language || offered.script !== wanted.script) return Infinity
  const [region] = offered.regions
  const steps = region === undefined ? wanted.regions.length : wanted.regions.indexOf(region)
  if (steps !== -1 && !offered.hasVariant) return steps

  const shared = wanted.likelyRegions.findIndex((each) => offered.likelyRegions.includes(each))
  const usual = describe(`${wanted.language}-${wanted.script}`)?.likelyRegions[0]
  // Of equally near siblings, the language's most usual region wins, and then British English among its kin.
  const isPreferred = region === (shared === -1 ? usual : 'GB')
  return (
    SIBLING + (shared === -1 ? SIBLING : shared) + (isPreferred ? 0 : 0.25) + (offered.hasVariant ? 0.5 : 0)
  )
}

/** The configured forms of a tag's language and script that are nearer than `limit`, the nearest first. */
function listNear(tag: string, languages: readonly string[], limit: number): string[] {
  const wanted = describe(tag)
  if (!wanted) return []
  return languages
    .map((language) => ({ language, distance: getDistance(wanted, describe(language)) }))
    .filter(({ distance }) => distance < limit)
    .sort((one, other) => one.distance - other.distance)
    .map(({ language }) => language)
}

/** The configured languages that a tag derives from, itself first: `es-MX`, `es-419`, `es`. */
export function listAncestors(tag: string, languages: readonly string[]): string[] {
  const shortened = lineage(tag, languages)
  // A tag with a variant is nearer to its shorter self than to anything that CLDR knows.
  const withVariant = shortened.filter((each) => exactLanguage(tag, [each]) ?? describe(each)?.hasVariant)
  return [...new Set([...withVariant, ...listNear(tag, languages, SIBLING), ...shortened])]
}

/** The configured language for a reader of `tag`. It is in another script only if the tag itself names it. */
export function matchLanguage(tag: string, languages: readonly string[]): string | undefined {
  const exact = exactLanguage(tag, languages)
  if (exact) return exact
  const [ancestor] = listAncestors(tag, languages)
  const isInScript = ancestor !== undefined && describe(ancestor)?.script === describe(tag)?.script
  return isInScript ? ancestor : (listNear(tag, languages, Infinity)[0] ?? ancestor)
}
