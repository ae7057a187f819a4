import { styled } from '@adminjs/design-system/styled-components'
import { useResource, useTranslation, ViewHelpers } from 'adminjs'
import React, { type ReactElement, useId } from 'react'
import { Link } from 'react-router-dom'

import type { ResourceCoverage } from '../../src/admin/contract.js'
import { useText } from '../text/use-text.js'
import { color, ink } from '../theme/colors.js'
import { bodyText } from '../theme/text-style.js'
import { bold, fontSize, space } from '../theme/tokens.js'
import { LanguageProgress } from './language-progress.js'

const Card = styled.section`
  margin-bottom: ${space.xl};
  padding: ${space.xl};
  border-radius: ${space.md};
  background: ${color.container};
  ${bodyText}
  line-height: 20px;

  & > header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: ${space.sm} ${space.lg};
    margin-bottom: ${space.lg};
  }
  & h3 {
    font-size: ${fontSize.lg};
    font-weight: ${bold};
    overflow-wrap: anywhere;
  }
  & > ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
    gap: ${space.lg};
  }
  & a {
    color: ${ink.primary100};
    text-decoration: none;
  }
  & a:hover {
    text-decoration: underline;
  }
`

/** One resource, with a tile for each of its languages. */
export function ResourceCard({ coverage }: { coverage: ResourceCoverage }): ReactElement | null {
  const id = useId()
  const text = useText()
  const { translateLabel, i18n } = useTranslation()
  const resource = useResource(coverage.id)
  if (!resource) return null

  const { total, languages } = coverage
  return (
    <Card aria-labelledby={id}>
      <header>
        <h3 id={id}>{translateLabel(resource.name, resource.id)}</h3>
        <Link to={new ViewHelpers().resourceUrl({ resourceId: resource.id })}>
          {text(total === 1 ? 'coverage.oneRecord' : 'coverage.records', {
            number: total.toLocaleString(i18n.language),
          })}
        </Link>
      </header>
      {total > 0 && (
        <ul>
          {languages.map((counts) => (
            <LanguageProgress key={counts.language} resourceId={resource.id} total={total} counts={counts} />
          ))}
        </ul>
      )}
    </Card>
  )
}
