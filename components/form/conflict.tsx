import { styled } from '@adminjs/design-system/styled-components'
import { ApiClient, type BasePropertyJSON } from 'adminjs'
import { type ReactElement, useEffect, useState } from 'react'

import { isMissing } from '../../src/field/missing.js'
import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { color, ink } from '../theme/colors.js'
import { fontSize, space } from '../theme/tokens.js'
import { ValueText } from '../value/value-text.js'

const Panel = styled.div`
  margin: ${space.sm} 0 ${space.md};
  padding: ${space.md} ${space.lg};
  border: 1px solid ${ink.warning};
  border-radius: ${space.sm};

  & bdi {
    display: block;
    max-height: 200px;
    margin: ${space.xs} 0;
    overflow: auto;
    overflow-wrap: anywhere;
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
  /** Whether the input shows that value already. */
  isTaken: boolean | undefined
  property: BasePropertyJSON
  language?: string | undefined
}

/** What a colleague saved while this form was open, and what saving again will do. */
export function Conflict({ theirs, isTaken, property, language }: Props): ReactElement {
  const text = useText()
  const title = useTitle(property.reference, theirs)
  if (isTaken)
    return (
      <Panel data-testid="conflict">{text(isMissing(theirs) ? 'conflict.cleared' : 'conflict.taken')}</Panel>
    )
  return (
    <Panel data-testid="conflict">
      <div>{text(isMissing(theirs) ? 'conflict.cleared' : 'conflict.theirs')}</div>
      {!isMissing(theirs) && (
        <ValueText text={text} value={title ?? theirs} property={property} language={language} />
      )}
      <div>{text('conflict.saveAgain')}</div>
    </Panel>
  )
}
