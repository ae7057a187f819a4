import { DropZone } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { useTranslation } from 'adminjs'
import { type MouseEvent, type ReactElement, useEffect, useRef } from 'react'

import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { ink } from '../theme/colors.js'

const Frame = styled.div`
  [color^='grey'] {
    color: ${ink.grey80};
  }
  & :has(> input:focus-visible) {
    outline: 2px solid ${ink.primary100};
  }
`

interface Props {
  maxSize: number
  onChange(file: File | undefined): void
}

/** AdminJS's drop zone, with the names, contrast and visible focus that it lacks. */
export function FileDrop({ maxSize, onChange }: Props): ReactElement {
  const text = useText()
  const { translateComponent } = useTranslation()
  const frame = useRef<HTMLDivElement>(null)
  useEffect(() => {
    frame.current?.querySelector('input')?.setAttribute('aria-label', text('file.choose'))
    frame.current?.querySelector('button')?.setAttribute('aria-label', text('file.remove'))
  })

  const keys = ['placeholder', 'acceptedSize', 'unsupportedSize']
  return (
    <Frame
      ref={frame}
      // Or choosing the same file again, once it is mended, would be no change.
      onClick={({ target }: MouseEvent) => target instanceof HTMLInputElement && (target.value = '')}
    >
      <DropZone
        validate={{ maxSize }}
        translations={Object.fromEntries(keys.map((key) => [key, translateComponent(`DropZone.${key}`)]))}
        onChange={([file]) => onChange(file)}
      />
    </Frame>
  )
}
