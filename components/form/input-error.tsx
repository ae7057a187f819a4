import { styled } from '@adminjs/design-system/styled-components'
import type { BasePropertyJSON } from 'adminjs'
import { type ReactElement, useEffect, useRef } from 'react'

import { isProblemCode } from '../../src/field/problem.js'
import { h } from '../jsx.js'
import { useAppMessage } from '../text/use-app-message.js'
import { useText } from '../text/use-text.js'
import { ink } from '../theme/colors.js'
import { Conflict } from './conflict.js'
import type { InputProblem } from './take-theirs.js'

const Message = styled.div`
  color: ${ink.error};
  overflow-wrap: anywhere;
`

interface Props {
  error: InputProblem
  /** The input's label, which names its field and language. */
  label: string
  property: BasePropertyJSON
  language?: string
}

/** What is wrong with one input, in the interface language where the plugin or the app has the words. */
export function InputError({ error, label, property, language }: Props): ReactElement {
  const text = useText()
  const wordMessage = useAppMessage(property.resourceId)
  const { type, message, isTaken, options: { theirs, ...values } = {} } = error

  // Save is at the end of a long form, from where its first error cannot be seen.
  const alert = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const all = alert.current?.closest('form')?.querySelectorAll('[data-input-error]') ?? []
    const first = [...all].find((each) => !each.closest('[hidden]'))
    if (first === alert.current) first?.scrollIntoView({ block: 'center' })
  }, [error])

  function sentence(): string {
    if (isProblemCode(type)) return text('problem', { label, problem: text(`problems.${type}`, values) })
    return text('otherProblem', { label, problem: wordMessage(message) })
  }

  return (
    <div ref={alert} role="alert" data-input-error>
      <Message>{sentence()}</Message>
      {type === 'conflict' && (
        <Conflict theirs={theirs} isTaken={isTaken} property={property} language={language} />
      )}
    </div>
  )
}
