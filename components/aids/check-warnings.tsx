import type { RecordJSON } from 'adminjs'
import type { ReactElement } from 'react'

import { isBlank } from '../../src/field/missing.js'
import { toAttribute } from '../../src/language/tag.js'
import { runChecks } from '../../src/workflow/checks/check.js'
import type { GlossaryTerm } from '../../src/workflow/checks/glossary.js'
import { h } from '../jsx.js'
import { getSourceLanguage, type Translation } from '../settings.js'
import { StatusMark } from '../status/status-mark.js'
import type { Text } from '../text/use-text.js'

interface Props {
  text: Text
  record: RecordJSON
  translation: Translation
  terms: readonly GlossaryTerm[] | undefined
}

/** What the checks find in an input. They never keep a form from being saved. */
export function CheckWarnings({ text, record, translation, terms = [] }: Props): ReactElement | null {
  const { field, language: to, attribute, property } = translation
  const from = getSourceLanguage(field)
  const [source, target]: unknown[] = [toAttribute(field.name, from), attribute].map(
    (name) => record.params[name],
  )
  if (typeof source !== 'string' || typeof target !== 'string' || isBlank(target)) return null

  const [pattern, flags] = field.placeholders ?? []
  const findings = runChecks({
    source,
    target,
    from,
    to,
    format: property.type === 'richtext' ? 'html' : 'text',
    placeholders: pattern === undefined ? undefined : new RegExp(decodeURIComponent(atob(pattern)), flags),
    glossary: terms.map(({ term, translation: wanted, keep }) =>
      keep ? { term, keep } : { term, translations: { [to]: wanted } },
    ),
  })
  if (findings.length === 0) return null
  return (
    <ul className="tf-warnings">
      {findings.map(({ code, options }) => (
        <li key={code} data-check={code}>
          <StatusMark mark="error" />
          <span>{text(`checks.${code}`, { items: `\u2068${options.items}\u2069` })}</span>
        </li>
      ))}
    </ul>
  )
}
