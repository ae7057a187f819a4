import { styled } from '@adminjs/design-system/styled-components'
import type { BasePropertyJSON } from 'adminjs'
import { type ReactElement, useContext, useEffect, useRef } from 'react'

import { isProblemCode } from '../../src/field/problem.js'
import { h } from '../jsx.js'
import { useAppMessage } from '../text/use-app-message.js'
import { useText } from '../text/use-text.js'
import { ink } from '../theme/colors.js'
import { Conflict } from './conflict.js'
import { FormStateContext } from './form-state.js'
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

/** Words an error, in the interface language where the plugin or the app has the words. */
export function useErrorSentence(resourceId: string): (error: InputProblem, label: string) => string {
  const text = useText()
  const wordMessage = useAppMessage(resourceId)
  return ({ type, message, options }, label) =>
    isProblemCode(type)
      ? text('problem', { label, problem: text(`problems.${type}`, { ...options, theirs: undefined }) })
      : text('otherProblem', { label, problem: wordMessage(message) })
}

/** What is wrong with one input. */
export function InputError({ error, label, property, language }: Props): ReactElement {
  const wordError = useErrorSentence(property.resourceId)
  const { guard } = useContext(FormStateContext)
  const { type, answer, options } = error

  // An app's own form has no summary, and its first error cannot be seen from Save.
  const alert = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (guard.answer) return
    const all = alert.current?.closest('form')?.querySelectorAll('[data-input-error]') ?? []
    const first = [...all].find((each) => !each.closest('[hidden]'))
    if (first === alert.current) first?.scrollIntoView({ block: 'center' })
  }, [error])

  return (
    <div ref={alert} role="alert" tabIndex={-1} data-input-error={property.propertyPath}>
      <Message>{wordError(error, label)}</Message>
      {type === 'conflict' && (
        <Conflict
          theirs={options?.theirs}
          answer={answer}
          label={label}
          property={property}
          language={language}
        />
      )}
    </div>
  )
}
