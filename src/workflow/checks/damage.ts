/** The checks that keep a machine's answer from being stored. Only the server runs them. */
import { describeReason, type Report } from '../../content/messages.js'
import { describeFinding, type Finding, runChecks, toFinding, type TranslationToCheck } from './check.js'
import { findTerms, type GlossaryEntry } from './glossary.js'
import { keepsIcuStructure } from './icu.js'
import { hasLostLines } from './lines.js'
import { listChangedMarkdownLinks } from './markdown.js'
import { toPlainText } from './markup.js'

const toReport = (finding: Finding): Report => ({ ...finding, message: describeFinding(finding) })

/** Only these are certain: a translated term has many forms, and "apple" is not the name "Apple". */
function listKeptTerms({ glossary = [], source, to }: TranslationToCheck): GlossaryEntry[] {
  const isMeant = (term: string): boolean =>
    term === term.toLowerCase() || source.includes(term) || source.includes(term.toUpperCase())
  return findTerms(glossary, source, to).flatMap(({ term, keep }) =>
    keep && isMeant(term) ? { term, keep } : [],
  )
}

/** The first fault that would break a page or change a name. */
export async function findDamage(job: TranslationToCheck): Promise<Report | undefined> {
  const isHtml = job.format === 'html'
  const toText = (text: string): string => (isHtml ? toPlainText(text).text : text)
  const [source, target] = [toText(job.source), toText(job.target)]

  const glossary = listKeptTerms({ ...job, source })
  const [finding] = runChecks({ ...job, glossary }, ['placeholder', 'link', 'markup', 'glossary'])
  if (finding) return toReport(finding)
  const links = isHtml ? [] : listChangedMarkdownLinks(source, target)
  if (links.length > 0) return toReport(toFinding('link', links))
  if (!(await keepsIcuStructure(source, target))) return describeReason('placeholder', 'brokenIcu')
  return hasLostLines(job.source, job.target, isHtml) ? describeReason('markup', 'lostLines') : undefined
}
