import { Box, Text } from '@adminjs/design-system'
import { type ActionProps, useTranslation } from 'adminjs'
import { type ReactElement, useState } from 'react'
import { useNavigate } from 'react-router-dom'

import type { ImportReport } from '../../src/admin/contract.js'
import { useWorkWarning } from '../coverage/panel.js'
import { Fragment, h } from '../jsx.js'
import { HostFixes } from '../page/host-fixes.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { onSingleClick } from '../theme/single-click.js'
import { Choice, Tick } from './choices.js'
import { FileDrop } from './file-drop.js'
import { ImportStatus } from './import-status.js'
import { Report } from './report.js'
import { type ImportRequest, useImport } from './use-import.js'

/** Each with a few of its letters, which say more than its number in any interface language. */
const ENCODINGS = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Windows-1252 (ä é ñ)',
  'windows-1250': 'Windows-1250 (č ł ő)',
  'windows-1251': 'Windows-1251 (б ж я)',
  'windows-1253': 'Windows-1253 (α β γ)',
  'windows-1254': 'Windows-1254 (ğ ı ş)',
  'windows-1255': 'Windows-1255 (אבג)',
  'windows-1256': 'Windows-1256 (عربي)',
  'windows-1257': 'Windows-1257 (ā ė ų)',
  'windows-874': 'Windows-874 (ไทย)',
  macintosh: 'Mac Roman (ä é ñ)',
  shift_jis: 'Shift JIS (日本語)',
  gb18030: 'GB 18030 (简体)',
  big5: 'Big5 (繁體)',
  'euc-kr': 'EUC-KR (한국어)',
}

interface Props extends Pick<ActionProps, 'resource' | 'action'> {
  /** Takes the texts of any resource, and leads back with this function. */
  onDone?(): void
}

export function Import({ resource, action, onDone }: Props): ReactElement {
  const text = useText()
  const navigate = useNavigate()
  const { i18n } = useTranslation()
  const [request, setRequest] = useState<ImportRequest>({})
  const [skipErrors, setSkipErrors] = useState(false)
  // A key stands for both texts of its conflict, so a choice outlives a new check only while they are the same.
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set())
  const [unchangedBefore, setUnchangedBefore] = useState(0)
  const answer = useImport(resource.id, request)
  const { progress, report, plan, isApplied, failure } = answer

  const hasErrors = Boolean(report?.errors.total)
  const asksEncoding = request.encoding || report?.errors.rows.some(({ code }) => code === 'unknownEncoding')
  const isSaving = Boolean(progress && request.save)
  const isPastChoosing = isApplied || isSaving
  useWorkWarning(isSaving)
  const format = (number: number): string => number.toLocaleString(i18n.language)

  const check = (encoding = request.encoding): void => setRequest({ ...request, encoding, save: undefined })
  const checkAgain = (
    <Button autoFocus variant="contained" onClick={onSingleClick(check)}>
      {text('exchange.checkAgain')}
    </Button>
  )

  function renderChoices(
    { changes, conflicts }: NonNullable<typeof plan>,
    shown: ImportReport,
  ): ReactElement {
    const overwritten = conflicts.filter((key) => chosen.has(key))
    const keys = [...changes, ...overwritten]
    const unlisted = conflicts.length - shown.conflicts.rows.length
    function save(): void {
      setUnchangedBefore(shown.unchanged)
      setRequest({ ...request, save: { plan: keys, skipErrors: hasErrors && skipErrors } })
    }
    return (
      <>
        {conflicts.length > 0 && (
          <Tick
            label={text(unlisted > 0 ? 'exchange.overwriteUnlisted' : 'exchange.overwriteAll', {
              number: format(conflicts.length),
              unlisted: format(unlisted),
            })}
            value={overwritten.length === conflicts.length}
            onChange={(isAll) => setChosen(new Set(isAll ? conflicts : []))}
          />
        )}
        {hasErrors && (
          <Tick label={text('exchange.skipErrors')} value={skipErrors} onChange={setSkipErrors} />
        )}
        <Button
          variant="contained"
          disabled={keys.length === 0 || (hasErrors && !skipErrors)}
          onClick={onSingleClick(save)}
        >
          {text('exchange.apply', { number: format(keys.length) })}
        </Button>
      </>
    )
  }

  function renderWaysOn({ conflicts, errors }: ImportReport): ReactElement {
    const isComplete = conflicts.total + errors.total === 0
    return (
      <div className="tf-actions">
        {!isComplete && checkAgain}
        {isApplied && (
          <Button
            autoFocus={isComplete}
            variant={isComplete ? 'contained' : 'outlined'}
            onClick={onSingleClick(onDone ?? (() => navigate(resource.href ?? '')))}
          >
            {text(onDone ? 'translate.toCoverage' : 'translate.toList')}
          </Button>
        )}
      </div>
    )
  }

  return (
    <Box
      variant="container"
      data-css="translations-import"
      style={{ padding: onDone ? 0 : 'min(32px, 4vw)' }}
    >
      <HostFixes />
      <Box mb="xl" style={{ display: isPastChoosing ? 'none' : 'block' }}>
        <Text mb="lg">{text('exchange.about')}</Text>
        <FileDrop
          maxSize={action.custom.maxSize}
          onChange={(file) => {
            setSkipErrors(false)
            setChosen(new Set())
            setRequest({ file, everyResource: Boolean(onDone) })
          }}
        />
      </Box>
      {asksEncoding && !isPastChoosing && (
        <Choice
          label={text('exchange.encoding')}
          names={ENCODINGS}
          value={request.encoding ?? ''}
          onChange={check}
        />
      )}
      <ImportStatus
        resourceId={resource.id}
        answer={answer}
        unchangedBefore={request.save && unchangedBefore}
      />
      {failure && checkAgain}
      {report && (
        <Report
          resource={resource}
          report={report}
          overwrite={request.save ? undefined : { keys: chosen, onChange: setChosen }}
        >
          {request.save
            ? renderWaysOn(report)
            : plan && plan.changes.length + plan.conflicts.length > 0 && renderChoices(plan, report)}
        </Report>
      )}
    </Box>
  )
}

/** A file, its preview, and the confirmation. A file that was confirmed for one resource never reaches another. */
export default function ImportPage(props: ActionProps): ReactElement {
  return <Import key={props.resource.id} {...props} />
}
