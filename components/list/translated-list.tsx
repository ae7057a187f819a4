import { styled } from '@adminjs/design-system/styled-components'
import { type ActionProps, useTranslation } from 'adminjs'
import React, { type ComponentType, type ReactElement, useMemo } from 'react'

import { useLabels } from '../text/use-labels.js'
import { space } from '../theme/tokens.js'
import { listColumns } from './columns.js'

/** Several languages side by side need the room that AdminJS spends on padding. */
const Compact = styled.div`
  td {
    padding: 12px ${space.md};
    word-break: normal;
  }
  .adminjs_SortLink .adminjs_Icon {
    margin-left: ${space.xs};
  }
  thead td:last-child {
    width: 1px !important;
  }
`

interface Props extends ActionProps {
  language: string
  component: ComponentType<ActionProps>
}

/** A list component, given the columns for the content language. */
export function TranslatedList({ language, component: List, ...props }: Props): ReactElement {
  const labels = useLabels(props.resource)
  const { language: interfaceLanguage } = useTranslation().i18n
  const resource = useMemo(() => {
    const listProperties = listColumns(props.resource, language, labels)
    const titleProperty = listProperties.find((property) => property.isTitle) ?? props.resource.titleProperty
    return { ...props.resource, listProperties, titleProperty }
  }, [props.resource, language, interfaceLanguage])

  // A new key fetches the rows again, and drops an answer that is still on its way in the old language.
  return (
    <Compact>
      <List key={`${resource.id} ${language} ${interfaceLanguage}`} {...props} resource={resource} />
    </Compact>
  )
}
