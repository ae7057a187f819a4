import { Box, CheckBox, Label, Select } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { type ReactElement, useId } from 'react'

import { h } from '../jsx.js'
import { selectFocus } from '../theme/select-focus.js'
import { bodyText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'

const Group = styled.div`
  margin-bottom: ${space.xl};
  ${bodyText}
  ${selectFocus}

  /* A chosen item is light in every theme, and its cross would take the theme's text colour. */
  [class*='-multiValue'] {
    color: #333;
  }
`

interface Props<Value> {
  label: string
  value: Value
  onChange(value: Value): void
}

export function Tick({ label, value, onChange }: Props<boolean>): ReactElement {
  const id = useId()
  return (
    <Box flex alignItems="flex-start" mb="lg">
      <CheckBox id={id} checked={value} onChange={() => onChange(!value)} />
      <Label inline htmlFor={id} style={{ flex: 1, margin: '0 8px', fontSize: 14 }}>
        {label}
      </Label>
    </Box>
  )
}

/** `names` has the label of each value. */
export function Choice(props: Props<string> & { names: Record<string, string> }): ReactElement {
  const id = useId()
  const options = Object.entries(props.names).map(([value, label]) => ({ value, label }))
  return (
    <Group>
      <Label htmlFor={id}>{props.label}</Label>
      <Select
        inputId={id}
        isClearable={false}
        options={options}
        value={options.find(({ value }) => value === props.value) ?? null}
        onChange={(choice: { value: string } | null) => choice && props.onChange(choice.value)}
      />
    </Group>
  )
}

/** Some of several values. */
export function Choices(props: Props<string[]> & { names: Record<string, string> }): ReactElement {
  const id = useId()
  const options = Object.entries(props.names).map(([value, label]) => ({ value, label }))
  return (
    <Group>
      <Label htmlFor={id}>{props.label}</Label>
      <Select
        inputId={id}
        isMulti
        options={options}
        value={options.filter(({ value }) => props.value.includes(value))}
        onChange={(chosen: { value: string }[] | null) =>
          props.onChange((chosen ?? []).map(({ value }) => value))
        }
      />
    </Group>
  )
}
