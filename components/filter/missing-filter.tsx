import { FormGroup, Label, Select } from '@adminjs/design-system'
import type { FilterPropertyProps } from 'adminjs'
import React, { type ReactElement, useId } from 'react'

import { MISSING_FILTER_PREFIX, OUTDATED_FILTER_PREFIX } from '../../src/admin/contract.js'
import { useLanguageName } from '../language/use-language-name.js'
import { fieldsOf, languagesOf } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'

/** Narrows the list to the records in which a language is missing or outdated. */
export default function MissingFilter({
  resource,
  property,
  filter,
  onChange,
}: FilterPropertyProps): ReactElement {
  const id = useId()
  const text = useText()
  const nameOf = useLanguageName()
  const labels = useLabels(resource)
  const fields = fieldsOf(resource).filter((field) => field.isWork)
  const offer = (prefix: string, key: string, languages: string[]): { value: string; label: string }[] =>
    languagesOf(resource)
      .filter((language) => languages.includes(language))
      .map((language) => ({ value: prefix + language, label: text(key, { language: nameOf(language) }) }))
  // The source, which is a field's first language, is never outdated.
  const tracked = fields.flatMap((field) => (field.tracksChanges ? field.languages.slice(1) : []))
  const options = [
    ...offer(
      MISSING_FILTER_PREFIX,
      'missingIn',
      fields.flatMap((field) => field.languages),
    ),
    ...offer(OUTDATED_FILTER_PREFIX, 'outdatedIn', tracked),
  ]
  return (
    <FormGroup variant="filter">
      <Label htmlFor={id}>{labels.ofBadges()}</Label>
      <Select
        variant="filter"
        inputId={id}
        options={options}
        value={options.find(({ value }) => value === filter[property.path]) ?? null}
        onChange={(option: { value: string } | null) => onChange(property.path, option?.value ?? '')}
      />
    </FormGroup>
  )
}
