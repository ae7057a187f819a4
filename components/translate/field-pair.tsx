import { Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { flat } from 'adminjs'
import type { MouseEvent, ReactElement } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { focusEditor } from '../form/focus.js'
import { isReadOnly } from '../form/form-state.js'
import { LanguageInput } from '../form/language-input.js'
import { h } from '../jsx.js'
import { Rows } from '../section/rows.js'
import { Section } from '../section/section.js'
import type { RowContext } from '../section/use-row-context.js'
import { getSourceLanguage, getFileSettings, getTranslation } from '../settings.js'
import { LanguageValue } from '../show/language-value.js'
import type { Text } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { space } from '../theme/tokens.js'
import { isFilled } from '../value/shown-language.js'
import { listFormFields, type Pair } from './pair.js'
import type { Edits } from './use-edits.js'

const Sides = styled.div`
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  column-gap: ${space.xl};

  @media (max-width: 768px) {
    grid-template-columns: minmax(0, 1fr);
  }
  [data-source] {
    padding-bottom: ${space.lg};
  }
  [data-source] > .tf-row {
    padding-bottom: 0;
  }
  [data-source] > button {
    margin-inline-start: -5px;
    padding-inline: 4px;
  }
  [data-source] section {
    line-height: 20px;
  }
  .tf-row::before {
    display: none;
  }
  [data-beside-source] .tf-source > bdi:not([data-diff]) {
    display: none;
  }
`

interface Props {
  context: RowContext
  edits: Edits
  field: FieldSettings
  pair: Pair
}

/** One field: its source, read-only, beside the target's editor. */
export function FieldPair({ context, edits, field, pair: { from, to } }: Props): ReactElement {
  const { resource, text, labels } = context
  const { record, saved, onChange } = edits
  const target = getTranslation(resource, field, to)
  const { attribute, property } = target
  const source = toAttribute(field.name, from)
  const label = labels.getInputLabel(target)

  const hasSource = field.visible.show.includes(from) || listFormFields(resource, from).includes(field)
  const isOpen = !property.isDisabled && !isReadOnly(record, to, context.form)
  // A file belongs to one language, and a slug is made from its own language's title.
  const canCopy = isOpen && hasSource && field.isWork && !getFileSettings(property)

  function copy({ currentTarget }: MouseEvent): void {
    const value: unknown = flat.get(record.params, source)
    const losesTyping =
      edits.isEdited(attribute) && isFilled(record, field, to) && record.params[attribute] !== value
    if (losesTyping && !window.confirm(text('translate.replace'))) return
    onChange(attribute, value, record.populated[source] ?? undefined)
    focusEditor(currentTarget.closest('form'), attribute)
  }

  // The note of an outdated input quotes its source, which would be there twice.
  const isBesideSource = hasSource && from === getSourceLanguage(field)
  const brief: Text = (key, values) =>
    text(key === 'outdated.sourceNow' ? 'translate.sourceChanged' : key, values)
  return (
    <Section title={labels.getFieldLabel(field)}>
      <Sides>
        <Rows data-source={source}>
          {hasSource && <LanguageValue context={context} record={saved} field={field} language={from} />}
          {canCopy && isFilled(record, field, from) && (
            <Button
              type="button"
              size="sm"
              aria-label={text('inputAction', { action: text('translate.copy'), label })}
              onClick={copy}
            >
              <Icon icon="Copy" />
              {text('translate.copy')}
            </Button>
          )}
        </Rows>
        <Rows data-target={attribute} data-beside-source={isBesideSource || undefined}>
          <LanguageInput
            context={isBesideSource ? { ...context, text: brief } : context}
            record={record}
            field={field}
            language={to}
            wantsAids
            onChange={onChange}
          />
        </Rows>
      </Sides>
    </Section>
  )
}
