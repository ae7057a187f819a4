import { MessageBox } from '@adminjs/design-system'
import { useTranslation } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Failure } from './failure.js'
import { Progress } from './progress.js'
import { UNREACHABLE } from './request.js'
import type { ImportAnswer } from './use-import.js'

interface Props {
  resourceId: string
  answer: ImportAnswer
  /** Only if the answer is to a save: how many texts its preview had found unchanged. */
  unchangedBefore: number | undefined
}

/** How far an import is, or in a few sentences how it has ended. */
export function ImportStatus({ resourceId, answer, unchangedBefore }: Props): ReactElement {
  const text = useText()
  const { i18n } = useTranslation()
  const { progress, report, isApplied, isTentative, failure } = answer
  const state = (key: string, number: number): string =>
    text(`exchange.${key}`, { number: number.toLocaleString(i18n.language) })
  const isLost = failure === UNREACHABLE && unchangedBefore !== undefined

  function summarize():
    [variant: 'danger' | 'warning' | 'success' | 'info', ...sentences: string[]] | undefined {
    if (isLost) return ['danger', text('exchange.answerLost')]
    if (!report) return undefined
    const { added, changed, conflicts, errors, unchanged } = report
    const count = added.total + changed.total
    if (unchangedBefore === undefined) {
      if (count + conflicts.total + errors.total === 0) return ['info', text('exchange.nothing')]
      return isTentative && count + conflicts.total > 0 ? ['info', text('exchange.tentative')] : undefined
    }
    if (!isApplied) return ['danger', text('exchange.refused')]

    // A browser or a proxy may repeat a request, which then finds the texts that the first one has saved.
    const alreadySaved = unchanged - unchangedBefore
    const numbers = { applied: count, alreadySaved, conflictsLeft: conflicts.total, errorsLeft: errors.total }
    const sentences = Object.entries(numbers).flatMap(([key, number]) =>
      number > 0 ? state(key, number) : [],
    )
    if (sentences.length === 0) return ['info', text('exchange.nothing')]
    return [conflicts.total + errors.total > 0 ? 'warning' : 'success', ...sentences]
  }

  const [variant, message, ...more] = summarize() ?? []
  return (
    <div role="status">
      {progress && (
        <Progress label={text(`exchange.${progress.phase}`)} done={progress.done} total={progress.total} />
      )}
      {failure && !isLost && <Failure failure={failure} resourceId={resourceId} />}
      {variant && message && (
        <MessageBox variant={variant} mb="xl" message={message}>
          {more.length > 0 && more.map((sentence) => <div key={sentence}>{sentence}</div>)}
        </MessageBox>
      )}
    </div>
  )
}
