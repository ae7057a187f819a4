import { Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { useNotice, useTranslation, ViewHelpers } from 'adminjs'
import React, { type ReactElement } from 'react'
import { Link } from 'react-router-dom'

import {
  type FilterStatus,
  type ResourceCoverage,
  toStatusFilter,
  TRANSLATIONS_PROPERTY,
} from '../../src/admin/contract.js'
import { useLanguageName } from '../language/use-language-name.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { color, ink, tint } from '../theme/colors.js'
import { bold, fontSize, space } from '../theme/tokens.js'
import { useWalk } from '../translate/use-walk.js'
import { percentOf } from './percent.js'

const Tile = styled.li`
  display: grid;
  grid-template: 1fr auto auto / minmax(0, 1fr);
  padding: 12px;
  border: 1px solid ${color.border};
  border-radius: ${space.sm};
  overflow-wrap: anywhere;

  & > div {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: ${space.md};
  }
  && > div:first-child {
    align-items: baseline;
  }
  & strong {
    flex: none;
    font-weight: ${bold};
  }
  & small {
    color: ${ink.grey80};
    font-size: ${fontSize.sm};
    white-space: nowrap;
  }
  & small > * {
    display: block;
    line-height: 16px;
  }
  & > div:last-child {
    flex-wrap: wrap;
    min-height: 32px;
  }
  & button {
    padding-inline: 12px;
  }
`

const Track = styled.div`
  height: 6px;
  margin: ${space.md} 0;
  overflow: hidden;
  border-radius: 3px;
  background: ${tint.grey20};

  & > div {
    height: 100%;
    background: ${color.primary100};
  }
  &[aria-valuenow='100'] > div {
    background: ${color.success};
  }
`

interface Props {
  resourceId: string
  total: number
  counts: ResourceCoverage['languages'][number]
}

/** One language of one resource: its progress, and the ways to what is left. */
export function LanguageProgress({ resourceId, total, counts }: Props): ReactElement {
  const { language, complete, mayTranslate } = counts
  const text = useText()
  const name = useLanguageName()(language)
  const locale = useTranslation().i18n.language
  const addNotice = useNotice()
  const walk = useWalk(resourceId, { to: language })
  const percent = percentOf(complete, total)

  async function start(): Promise<void> {
    if (await walk.goOn()) addNotice({ type: 'info', message: text('coverage.noneForYou') })
  }

  function linkTo(status: FilterStatus): ReactElement | false {
    const query = new URLSearchParams({
      [`filters.${TRANSLATIONS_PROPERTY}`]: toStatusFilter(status, language),
    })
    return (
      counts[status] > 0 && (
        <Link to={new ViewHelpers().resourceUrl({ resourceId, search: `?${query}` })}>
          {text(`coverage.${status}`, { number: counts[status].toLocaleString(locale) })}
        </Link>
      )
    )
  }

  return (
    <Tile data-language={language}>
      <div>
        <span>
          <bdi>{name}</bdi> <small>[{language}]</small>
        </span>
        <strong>{(percent / 100).toLocaleString(locale, { style: 'percent' })}</strong>
      </div>
      <Track role="progressbar" aria-label={name} aria-valuenow={percent}>
        <div style={{ width: `${percent}%` }} />
      </Track>
      <div>
        <small>
          {complete === total && <span>{text('coverage.complete')}</span>}
          {linkTo('missing')}
          {linkTo('outdated')}
        </small>
        {complete === total && <Icon icon="Check" color="success" aria-hidden />}
        {complete < total && mayTranslate && (
          <Button
            type="button"
            size="sm"
            variant="outlined"
            aria-label={text('coverage.translateInto', { language: name })}
            onClick={start}
          >
            {text('coverage.translate')}
          </Button>
        )}
      </div>
    </Tile>
  )
}
