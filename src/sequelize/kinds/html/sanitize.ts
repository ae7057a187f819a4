/** Parses HTML as a browser does, keeps what is allowed, and writes it out as a browser would. */
import { checkTree, HTML_LIMITS, HtmlLimitError, loadParse5, parseHtml } from '../../../field/html-tree.js'
import type { Parsed } from '../../../field/value-type.js'
import type { AllowList } from './allow-list.js'
import { replaceBlocks } from './blocks.js'
import { Filter } from './filter.js'
import { prefixTargets, rescueTargets } from './targets.js'

/** Ordinary HTML is settled after two. */
const MAX_PASSES = 6

export function sanitizerFor(list: AllowList): (html: string) => Parsed {
  let filter: Filter | undefined
  return (html) => {
    try {
      // The list has not been checked yet when the field is declared.
      return { value: sanitize(html, (filter ??= new Filter(list))) }
    } catch (error) {
      if (error instanceof HtmlLimitError) return { problem: error.problem }
      throw error
    }
  }
}

/** A browser may nest the result otherwise, so only HTML that a further pass leaves alone is returned. */
function sanitize(given: string, filter: Filter): string {
  let html = given
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const result = sanitizeOnce(html, filter)
    if (result === html) return html
    html = result
  }
  throw new HtmlLimitError('tooMuchMarkup')
}

function sanitizeOnce(html: string, filter: Filter): string {
  const root = parseHtml(html)
  rescueTargets(root, filter)
  replaceBlocks(root, filter)
  // Each new paragraph has a copy of its block's attributes.
  checkTree(root)
  filter.apply(root)
  prefixTargets(root)
  const result = loadParse5().serialize(root)
  if (result.length > HTML_LIMITS.length) throw new HtmlLimitError('tooLong', HTML_LIMITS.length)
  return result
}
