import { Box, MessageBox, Text } from '@adminjs/design-system'
import { type ActionProps, useTranslation } from 'adminjs'
import { type ReactElement, useState } from 'react'
import { useNavigate } from 'react-router-dom'

import { Fragment, h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { Choice, Tick } from './choices.js'
import { FileDrop } from './file-drop.js'
import { Progress } from './progress.js'
import { Report } from './report.js'
import { type Job, useImport } from './use-import.js'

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
  const [job, setJob] = useState<Job>({})
  const [skipErrors, setSkipErrors] = useState(false)
  const { progress, report, isApplied, isTentative, failure } = useImport(resource.id, job)
  const preview = (choice: Job): void => setJob({ ...job, ...choice, apply: false })

  const count = report ? report.added.total + report.changed.total : 0
  const number = count.toLocaleString(i18n.language)
  const hasErrors = Boolean(report?.errors.total)
  const asksEncoding = job.encoding || report?.errors.rows.some(({ code }) => code === 'unknownEncoding')
  const isSaving = progress && job.apply

  return (
    <Box
      variant="container"
      data-css="translations-import"
      style={{ padding: onDone ? 0 : 'min(32px, 4vw)' }}
    >
      <Box mb="xl" style={{ display: isSaving || isApplied ? 'none' : 'block' }}>
        <Text mb="lg">{text('exchange.about')}</Text>
        <FileDrop
          maxSize={action.custom.maxSize}
          onChange={(file) => {
            setSkipErrors(false)
            setJob({ file, everyResource: Boolean(onDone) })
          }}
        />
      </Box>
      {asksEncoding && !isSaving && !isApplied && (
        <Choice
          label={text('exchange.encoding')}
          names={ENCODINGS}
          value={job.encoding ?? ''}
          onChange={(encoding) => preview({ encoding })}
        />
      )}
      <div role="status">
        {progress && (
          <Progress label={text(`exchange.${progress.phase}`)} done={progress.done} total={progress.total} />
        )}
        {failure && <MessageBox variant="danger" message={failure} />}
        {isApplied && <MessageBox variant="success" mb="xl" message={text('exchange.applied', { number })} />}
        {report && !isApplied && !hasErrors && count + report.conflicts.total === 0 && (
          <MessageBox variant="info" mb="xl" message={text('exchange.nothing')} />
        )}
        {isTentative && count > 0 && (
          <MessageBox variant="info" mb="xl" message={text('exchange.tentative')} />
        )}
      </div>
      {report && (
        <Report resource={resource} report={report} isApplied={isApplied}>
          {isApplied ? (
            <Button autoFocus variant="contained" onClick={onDone ?? (() => navigate(resource.href ?? ''))}>
              {text(onDone ? 'translate.toCoverage' : 'translate.toList')}
            </Button>
          ) : (
            <>
              {(report.conflicts.total > 0 || job.overwrite) && (
                <Tick
                  label={text('exchange.overwrite')}
                  value={Boolean(job.overwrite)}
                  onChange={(overwrite) => preview({ overwrite })}
                />
              )}
              {hasErrors && count > 0 && (
                <Tick label={text('exchange.skipErrors')} value={skipErrors} onChange={setSkipErrors} />
              )}
              {count > 0 && (
                <Button
                  variant="contained"
                  disabled={hasErrors && !skipErrors}
                  onClick={() => setJob({ ...job, skipErrors, apply: true })}
                >
                  {text('exchange.apply', { number })}
                </Button>
              )}
            </>
          )}
        </Report>
      )}
    </Box>
  )
}

/** A file, its preview, and the confirmation. A file that was confirmed for one resource never reaches another. */
export default function ImportPage(props: ActionProps): ReactElement {
  return <Import key={props.resource.id} {...props} />
}
