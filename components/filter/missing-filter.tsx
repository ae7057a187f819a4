import { FormGroup, Label, Select } from '@adminjs/design-system'
import type { FilterPropertyProps } from 'adminjs'
import { type ReactElement, useId } from 'react'

import { FILTER_STATUSES, toStatusFilter } from '../../src/admin/contract.js'
import { canHaveStatus } from '../../src/field/status.js'
import { h } from '../jsx.js'
import { useLanguageName } from '../language/use-language-name.js'
import { findFlags, listFields, listLanguages } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'

/** Narrows the list to the records in which a language needs some kind of work. */
export default function MissingFilter({
  resource,
  property,
  filter,
  onChange,
}: FilterPropertyProps): ReactElement {
  const id = useId()
  const text = useText()
  const getLanguageName = useLanguageName()
  const labels = useLabels(resource)
  const fields = listFields(resource)
  // A language can be a draft wherever it can be missing.
  const options = FILTER_STATUSES.filter((status) => status !== 'draft' || findFlags(resource)).flatMap(
    (status) =>
      listLanguages(resource)
        .filter((language) =>
          fields.some((field) => canHaveStatus(field, status === 'draft' ? 'missing' : status, language)),
        )
        .map((language) => ({
          value: toStatusFilter(status, language),
          label: text(`${status}In`, { language: getLanguageName(language) }),
        })),
  )
  return (
    <FormGroup variant="filter">
      <Label htmlFor={id}>{labels.getBadgesLabel()}</Label>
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
