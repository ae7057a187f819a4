import { FormGroup, Label, Select } from '@adminjs/design-system'
import type { FilterPropertyProps } from 'adminjs'
import React, { type ReactElement, useId } from 'react'

import { MISSING_FILTER_PREFIX } from '../../src/admin/feature/contract.js'
import { useLanguageName } from '../language/use-language-name.js'
import { languagesOf } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'

/** Narrows the list to the records that lack a language. */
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
  const options = languagesOf(resource).map((language) => ({
    value: MISSING_FILTER_PREFIX + language,
    label: text('missingIn', { language: nameOf(language) }),
  }))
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
