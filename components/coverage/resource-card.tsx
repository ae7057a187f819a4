import { styled } from '@adminjs/design-system/styled-components'
import { useResource, useTranslation, ViewHelpers } from 'adminjs'
import React, { type ReactElement, useId } from 'react'
import { Link } from 'react-router-dom'

import type { ResourceCoverage } from '../../src/admin/feature/contract.js'
import { useText } from '../text/use-text.js'
import { LanguageProgress } from './language-progress.js'

const Card = styled.section`
  margin-bottom: ${({ theme }) => theme.space.xl};
  padding: ${({ theme }) => theme.space.xl};
  border-radius: ${({ theme }) => theme.space.md};
  background: ${({ theme }) => theme.colors.container};
  color: ${({ theme }) => theme.colors.text};
  font-family: ${({ theme }) => theme.font};
  font-size: ${({ theme }) => theme.fontSizes.default};
  line-height: 20px;

  & > header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: ${({ theme }) => `${theme.space.sm} ${theme.space.lg}`};
    margin-bottom: ${({ theme }) => theme.space.lg};
  }
  & h3 {
    font-size: ${({ theme }) => theme.fontSizes.lg};
    font-weight: ${({ theme }) => theme.fontWeights.bold};
    overflow-wrap: anywhere;
  }
  & > ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
    gap: ${({ theme }) => theme.space.lg};
  }
  & a {
    color: ${({ theme }) => theme.colors.primary100};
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
