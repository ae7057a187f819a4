import { FormGroup, Icon, Label } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { EditPropertyProps } from 'adminjs'
import { type ChangeEvent, type DragEvent, type ReactElement, useRef, useState } from 'react'

import { h } from '../jsx.js'
import { getFileSettings } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { color, ink } from '../theme/colors.js'
import { smallText } from '../theme/text-style.js'
import { space, type Token } from '../theme/tokens.js'
import { FileValue } from './file-value.js'
import { useFileChoice } from './use-file-choice.js'
import { useSize } from './use-size.js'

const Zone = styled.div<{ $border: Token; $isEmpty: boolean }>`
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: ${space.md} ${space.lg};
  min-height: 66px;
  box-sizing: border-box;
  padding: ${space.md};
  border: 1px ${({ $isEmpty }) => ($isEmpty ? 'dashed' : 'solid')} ${({ $border }) => $border};
`

const Buttons = styled.div`
  display: flex;
  flex-wrap: wrap;
  gap: ${space.sm};
`

const Small = styled.div`
  ${smallText}
  flex: 1 1 12em;
  overflow-wrap: anywhere;

  &[role='alert'] {
    color: ${ink.error};
  }
`

/** One language's file: choose or drop one, replace it, remove it, and take that back until the save. */
export function FileEditor(props: EditPropertyProps): ReactElement {
  const { resource, record, property } = props
  const { path, isDisabled, isRequired } = property
  const { 'aria-label': label, 'aria-describedby': describedBy } = property.props
  const text = useText()
  const formatSize = useSize()
  const input = useRef<HTMLInputElement>(null)
  const chooser = useRef<HTMLButtonElement>(null)
  const [isOver, setIsOver] = useState(false)
  const { value, stored, refusal, set } = useFileChoice(props)
  const { maxSize = 0, extensions = 'any' } = getFileSettings(property) ?? {}

  function onChoose({ target }: ChangeEvent<HTMLInputElement>): void {
    if (target.files?.[0]) set(target.files[0])
    // Or choosing the same file again would be no change.
    target.value = ''
  }

  function onDrag(event: DragEvent): void {
    event.preventDefault()
    setIsOver(event.type === 'dragover' && !isDisabled)
    const [file] = event.dataTransfer.files
    if (event.type === 'drop' && file && !isDisabled) set(file)
  }

  function button(name: string, icon: string, onClick: () => void, more: object = {}): ReactElement {
    const action = text(`file.${name}`)
    const ariaLabel = text('file.action', { action, label })
    return (
      <Button type="button" size="sm" variant="text" aria-label={ariaLabel} onClick={onClick} {...more}>
        <Icon icon={icon} />
        {action}
      </Button>
    )
  }

  /** The pressed button goes away, and must not take the keyboard's focus with it. */
  const goTo = (next: string | null) => (): void => {
    set(next)
    chooser.current?.focus()
  }

  const size = formatSize(maxSize)
  const limits =
    extensions === 'any'
      ? text('file.sizeLimit', { size })
      : text('file.limits', { size, extensions: extensions.join(', ') })
  const isInvalid = refusal ?? record.errors?.[path]

  return (
    <FormGroup>
      <Label htmlFor={path} required={isRequired}>
        {label}
      </Label>
      <Zone
        $border={isOver ? color.primary100 : isInvalid ? color.error : color.inputBorder}
        $isEmpty={!value}
        onDragOver={onDrag}
        onDragLeave={onDrag}
        onDrop={onDrag}
      >
        {value ? (
          <FileValue resource={resource} record={record} value={value}>
            {value instanceof File && <Small>{text('file.chosen', { size: formatSize(value.size) })}</Small>}
          </FileValue>
        ) : (
          <Small>{isDisabled ? '—' : stored ? text('file.removed') : limits}</Small>
        )}
        {!isDisabled && (
          <Buttons>
            {button(value ? 'replace' : 'choose', 'Upload', () => input.current?.click(), {
              ref: chooser,
              title: limits,
              'aria-describedby': describedBy,
            })}
            {value !== stored && button('undo', 'RotateCcw', goTo(stored))}
            {value &&
              value === stored &&
              !isRequired &&
              button('remove', 'Trash2', goTo(null), { color: 'danger' })}
          </Buttons>
        )}
        <input
          ref={input}
          id={path}
          type="file"
          hidden
          disabled={isDisabled}
          accept={extensions === 'any' ? undefined : extensions.map((each) => `.${each}`).join()}
          onChange={onChoose}
        />
      </Zone>
      {refusal && <Small role="alert">{refusal}</Small>}
    </FormGroup>
  )
}
