import { Box, CheckBox, Label, Select } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { type ComponentProps, type ReactElement, useId } from 'react'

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

/** `name` tells a screen reader which of several with the same label this is. */
export function Tick({ label, name, value, onChange }: Props<boolean> & { name?: string }): ReactElement {
  const id = useId()
  return (
    <Box flex alignItems="flex-start" mb="lg">
      <CheckBox id={id} aria-label={name} checked={value} onChange={() => onChange(!value)} />
      <Label inline htmlFor={id} style={{ flex: 1, margin: '0 8px', fontSize: 14 }}>
        {label}
      </Label>
    </Box>
  )
}

interface Option {
  value: string
  label: string
}

/** The label of each value. */
type Names = { names: Record<string, string> }

const toOptions = ({ names }: Names): Option[] =>
  Object.entries(names).map(([value, label]) => ({ value, label }))

function LabelledSelect({
  label,
  ...props
}: { label: string } & ComponentProps<typeof Select>): ReactElement {
  const id = useId()
  return (
    <Group>
      <Label htmlFor={id}>{label}</Label>
      <Select inputId={id} {...props} />
    </Group>
  )
}

/** One of several values. */
export function Choice(props: Props<string> & Names): ReactElement {
  const options = toOptions(props)
  return (
    <LabelledSelect
      label={props.label}
      isClearable={false}
      options={options}
      value={options.find(({ value }) => value === props.value) ?? null}
      onChange={(choice: Option | null) => choice && props.onChange(choice.value)}
    />
  )
}

/** Some of several values. */
export function Choices(props: Props<string[]> & Names): ReactElement {
  const options = toOptions(props)
  return (
    <LabelledSelect
      label={props.label}
      isMulti
      options={options}
      value={options.filter(({ value }) => props.value.includes(value))}
      onChange={(chosen: Option[] | null) => props.onChange((chosen ?? []).map(({ value }) => value))}
    />
  )
}
