import { styled } from '@adminjs/design-system/styled-components'
import { ApiClient, type BasePropertyJSON } from 'adminjs'
import { type MouseEvent, type ReactElement, useContext, useEffect, useState } from 'react'

import { isMissing } from '../../src/field/missing.js'
import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { color, ink } from '../theme/colors.js'
import { fontSize, space } from '../theme/tokens.js'
import { ValueText } from '../value/value-text.js'
import { focusEditor } from './focus.js'
import { FormStateContext } from './form-state.js'
import type { Answer } from './take-theirs.js'

export const Panel = styled.div`
  margin: ${space.sm} 0 ${space.md};
  padding: ${space.md} ${space.lg};
  border: 1px solid ${ink.warning};
  border-radius: ${space.sm};
  overflow-wrap: anywhere;

  & bdi {
    display: block;
    max-height: 200px;
    margin: ${space.xs} 0;
    overflow: auto;
    white-space: pre-wrap;
    color: ${color.text};
    font-size: ${fontSize.default};
  }
`

/** The title of the record that a reference points at, once it has arrived. */
function useTitle(resourceId: string | null, value: unknown): string | undefined {
  const [loaded, setLoaded] = useState<{ value: unknown; title: string | undefined }>()
  useEffect(() => {
    if (!resourceId || isMissing(value)) return
    new ApiClient().recordAction({ resourceId, recordId: String(value), actionName: 'show' }).then(
      ({ data }) => setLoaded({ value, title: data.record?.title }),
      // The id then stands in for the title.
      () => setLoaded(undefined),
    )
  }, [resourceId, value])
  return loaded && loaded.value === value ? loaded.title : undefined
}

interface Props {
  /** The value that a colleague saved; null if they cleared it. */
  theirs: unknown
  answer: Answer | undefined
  /** The input's label. */
  label: string
  property: BasePropertyJSON
  language?: string | undefined
}

/** What a colleague saved while this form was open, and the choice between the two versions. */
export function Conflict({ theirs, answer, label, property, language }: Props): ReactElement {
  const text = useText()
  const { guard } = useContext(FormStateContext)
  const title = useTitle(property.reference, theirs)
  const isCleared = isMissing(theirs)
  if (answer && answer !== 'mine')
    return <Panel data-testid="conflict">{text(isCleared ? 'conflict.cleared' : 'conflict.taken')}</Panel>

  function choice(chosen: Answer, action: string): ReactElement {
    function onClick({ currentTarget }: MouseEvent): void {
      focusEditor(currentTarget.closest('form'), property.propertyPath)
      guard.answer?.(property.propertyPath, chosen)
    }
    return (
      <Button
        type="button"
        size="sm"
        variant="outlined"
        mt="sm"
        mr="md"
        aria-label={text('inputAction', { action, label })}
        onClick={onClick}
      >
        {action}
      </Button>
    )
  }

  return (
    <Panel data-testid="conflict">
      <div>{text(isCleared ? 'conflict.cleared' : 'conflict.theirs')}</div>
      {!isCleared && (
        <ValueText text={text} value={title ?? theirs} property={property} language={language} />
      )}
      {answer || !guard.answer ? (
        <div>{text('conflict.saveAgain')}</div>
      ) : (
        <div>
          {choice('mine', text('conflict.keepMine'))}
          {choice('theirs', text('conflict.takeTheirs'))}
        </div>
      )}
    </Panel>
  )
}
