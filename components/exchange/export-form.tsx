import { DrawerContent, DrawerFooter, Icon, Text } from '@adminjs/design-system'
import { useTranslation } from 'adminjs'
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react'

import { EXPORT_ACTION, EXPORT_FORMATS, type ExportCount } from '../../src/admin/contract.js'
import { Fragment, h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { Choice, Tick } from './choices.js'
import { Failure } from './failure.js'
import { actionPath, type Answered, request, requestJson, toFailure } from './request.js'

const FORMATS: Record<(typeof EXPORT_FORMATS)[number], string> = {
  xlsx: 'Excel',
  csv: 'CSV',
  'xliff-1.2': 'XLIFF 1.2',
  'xliff-2.0': 'XLIFF 2.0',
}

function saveAs(name: string, file: Blob): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  // Some browsers read the file only after asking where to put it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

interface Props {
  /** The resource whose action is asked. */
  resourceId: string
  /** What `children` have chosen. Without it there is nothing to export. */
  choices: Record<string, string> | undefined
  header: ReactNode
  children: ReactNode
}

/** A drawer's content. It stays open after a download, since the next language is often wanted too. */
export function ExportForm({ resourceId, choices, header, children }: Props): ReactElement {
  const text = useText()
  const { i18n } = useTranslation()
  const [format, setFormat] = useState('xlsx')
  const [onlyWork, setOnlyWork] = useState(false)
  const [protectsHtml, setProtectsHtml] = useState(true)
  const [count, setCount] = useState<Answered<ExportCount>>()
  const [attempt, setAttempt] = useState(0)
  const status = useRef<HTMLDivElement>(null)
  const [isBusy, setIsBusy] = useState(false)
  const [failure, setFailure] = useState('')
  const path = actionPath(resourceId, EXPORT_ACTION)
  const selection = choices && { ...choices, onlyWork: String(onlyWork) }

  useEffect(() => {
    setCount(selection ? undefined : { data: { values: 0, words: 0 } })
    if (!selection) return
    const controller = new AbortController()
    const { signal } = controller
    void requestJson<ExportCount>(path, { ...selection, format: 'csv', count: 'true' }, { signal }).then(
      (answer) => signal.aborted || setCount(answer),
    )
    return () => controller.abort()
  }, [resourceId, JSON.stringify(selection), attempt])

  function countAgain(): void {
    // The button goes away, and must not take the keyboard's focus with it.
    status.current?.focus()
    setAttempt(attempt + 1)
  }

  async function download(): Promise<void> {
    if (isBusy || !selection) return
    setIsBusy(true)
    setFailure('')
    try {
      // A plain link would leave the page for a refusal, or save it as the file.
      const response = await request(path, {
        ...selection,
        format,
        html: protectsHtml ? 'protected' : 'escaped',
      })
      const name = response.headers.get('Content-Disposition')?.split('"')[1]
      if (name) saveAs(name, await response.blob())
      else setFailure((await response.json()).notice.message)
    } catch (error) {
      setFailure(toFailure(error))
    }
    setIsBusy(false)
  }

  function describeCount(): string {
    if (!count?.data) return count ? '' : text('exchange.counting')
    const [values, words] = [count.data.values, count.data.words].map((number) =>
      number.toLocaleString(i18n.language),
    )
    return text('exchange.count', { values, words })
  }

  return (
    <>
      <DrawerContent>
        {header}
        <div data-css="translations-export">
          {children}
          <Choice label={text('exchange.format')} names={FORMATS} value={format} onChange={setFormat} />
          {format.startsWith('xliff') && (
            <Tick label={text('exchange.protectHtml')} value={protectsHtml} onChange={setProtectsHtml} />
          )}
          <Tick label={text('exchange.onlyWork')} value={onlyWork} onChange={setOnlyWork} />
          <Text ref={status} tabIndex={-1} role="status" my="xl" fontWeight="bold">
            {describeCount()}
          </Text>
          <div role="alert">
            {failure ? (
              <Failure failure={failure} resourceId={resourceId} />
            ) : (
              count?.failure && (
                <Failure failure={count.failure} resourceId={resourceId} onRetry={countAgain} />
              )
            )}
          </div>
        </div>
      </DrawerContent>
      <DrawerFooter>
        <Button variant="contained" disabled={!selection} aria-busy={isBusy} onClick={download}>
          <Icon icon={isBusy ? 'Loader' : 'Download'} spin={isBusy} />
          {text('exchange.download')}
        </Button>
      </DrawerFooter>
    </>
  )
}
