import { DrawerContent, DrawerFooter, Icon, MessageBox, Text } from '@adminjs/design-system'
import { useTranslation } from 'adminjs'
import { type ReactElement, type ReactNode, useEffect, useState } from 'react'

import { EXPORT_ACTION, EXPORT_FORMATS, type ExportCount } from '../../src/admin/contract.js'
import { Fragment, h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { Choice, Tick } from './choices.js'
import { request } from './request.js'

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
  const { translateMessage, i18n } = useTranslation()
  const [format, setFormat] = useState('xlsx')
  const [onlyWork, setOnlyWork] = useState(false)
  const [protectsHtml, setProtectsHtml] = useState(true)
  const [count, setCount] = useState<ExportCount | 'failed'>()
  const [isBusy, setIsBusy] = useState(false)
  const [failure, setFailure] = useState('')
  const selection = choices && String(new URLSearchParams({ ...choices, onlyWork: String(onlyWork) }))

  useEffect(() => {
    setCount(selection ? undefined : { values: 0, words: 0 })
    if (!selection) return
    const controller = new AbortController()
    const { signal } = controller
    request(resourceId, EXPORT_ACTION, `${selection}&format=csv&count=true`, { signal })
      .then((response) => response.json())
      .then((answer) => setCount(answer.notice ? 'failed' : answer))
      .catch(() => signal.aborted || setCount('failed'))
    return () => controller.abort()
  }, [resourceId, selection])

  async function download(): Promise<void> {
    if (isBusy || !selection) return
    setIsBusy(true)
    setFailure('')
    try {
      // A plain link would leave the page for a refusal, or save it as the file.
      const response = await request(
        resourceId,
        EXPORT_ACTION,
        `${selection}&format=${format}&html=${protectsHtml ? 'protected' : 'escaped'}`,
      )
      const name = response.headers.get('Content-Disposition')?.split('"')[1]
      if (name) saveAs(name, await response.blob())
      else setFailure(translateMessage((await response.json()).notice.message, resourceId))
    } catch {
      setFailure(text('exchange.unreachable'))
    }
    setIsBusy(false)
  }

  function describeCount(): string {
    if (typeof count !== 'object') return count ? '' : text('exchange.counting')
    const [values, words] = [count.values, count.words].map((number) => number.toLocaleString(i18n.language))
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
          <Text role="status" my="xl" fontWeight="bold">
            {describeCount()}
          </Text>
          {failure && <MessageBox role="alert" variant="danger" message={failure} />}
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
