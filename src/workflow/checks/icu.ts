/** Compares ICU messages, such as "{n, plural, one {# cup} other {# cups}}". The parser is loaded for the first. */
import type { Token } from '@messageformat/parser'

const TYPED_ARGUMENT = /,\s*(?:plural|select|selectordinal|number|date|time)\s*,/

/** Adds what a translation has to keep. Each language has its own plural categories, but all have "other". */
function collectParts(tokens: readonly Token[], parts: Set<string>, counted = ''): Set<string> {
  for (const token of tokens) {
    if (token.type === 'content') continue
    if (token.type === 'octothorpe') parts.add(counted)
    else if (token.type === 'argument') parts.add(token.arg)
    else if (token.type === 'function') {
      const style = (token.param ?? []).map(({ ctx }) => ctx.text).join('')
      // The pattern of a date or a number may be adapted, but a style's name is a keyword.
      const name = /^(?:short|medium|long|full|integer|currency|percent|::.*)$/.exec(style.trim())?.[0] ?? ''
      parts.add(token.arg).add(`${token.arg},${token.key},${name}`)
    } else {
      const isPlural = token.type !== 'select'
      const choice = `${token.arg},${token.type},${token.pluralOffset ?? 0}`
      if (!token.cases.some(({ key }) => key === 'other')) throw new SyntaxError('A choice lacks "other".')
      for (const { key, tokens: branch } of token.cases) {
        if (!isPlural || key === 'other' || key.startsWith('=')) parts.add(`${choice},${key}`)
        collectParts(branch, parts, isPlural ? token.arg : counted)
      }
    }
  }
  return parts
}

/** True also if the source is no valid ICU message. */
export async function keepsIcuStructure(source: string, target: string): Promise<boolean> {
  if (!TYPED_ARGUMENT.test(source)) return true
  const { parse } = await import('@messageformat/parser')
  const readParts = (message: string): Set<string> | undefined => {
    try {
      return collectParts(parse(message), new Set())
    } catch {
      return undefined
    }
  }
  const wanted = readParts(source)
  if (!wanted) return true
  const given = readParts(target)
  return given !== undefined && [...wanted].every((part) => given.has(part))
}
