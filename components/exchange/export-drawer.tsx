import './header-room.js'

import { DrawerContent, DrawerFooter, Icon, MessageBox } from '@adminjs/design-system'
import { ActionHeader, type ActionProps, useTranslation } from 'adminjs'
import React, { type ReactElement, useState } from 'react'
import { useSearchParams } from 'react-router-dom'

import type { EXPORT_FORMATS } from '../../src/admin/contract.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { languagesOf } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { PairPicker } from '../translate/pair-picker.js'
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

/** Stays open after a download, since the next language is often wanted too. */
export default function ExportDrawer(props: ActionProps): ReactElement {
  const { resource, action } = props
  const text = useText()
  const { translateMessage } = useTranslation()
  const [search] = useSearchParams()
  const filters = Array.from(search).filter(([key, value]) => key.startsWith('filters.') && value)
  const languages = languagesOf(resource)
  const [from = '', second = ''] = languages
  const shown = useContentLanguage(resource)

  const [pair, setPair] = useState({ from, to: shown === from ? second : shown })
  const [format, setFormat] = useState('xlsx')
  const [isFiltered, setIsFiltered] = useState(true)
  const [onlyWork, setOnlyWork] = useState(false)
  const [isBusy, setIsBusy] = useState(false)
  const [failure, setFailure] = useState('')

  async function download(): Promise<void> {
    if (isBusy) return
    const query = new URLSearchParams({
      ...(isFiltered && Object.fromEntries(filters)),
      format,
      source: pair.from,
      target: pair.to,
      onlyWork: String(onlyWork),
    })
    setIsBusy(true)
    setFailure('')
    try {
      // A plain link would leave the page for a refusal, or save it as the file.
      const response = await request(resource.id, action.name, String(query))
      const name = response.headers.get('Content-Disposition')?.split('"')[1]
      if (name) saveAs(name, await response.blob())
      else setFailure(translateMessage((await response.json()).notice.message, resource.id))
    } catch {
      setFailure(text('exchange.unreachable'))
    }
    setIsBusy(false)
  }

  return (
    <>
      <DrawerContent>
        {action.showInDrawer && <ActionHeader {...props} omitActions />}
        <div data-css="translations-export">
          <PairPicker languages={languages} pair={pair} onChange={setPair} />
          <Choice label={text('exchange.format')} names={FORMATS} value={format} onChange={setFormat} />
          {filters.length > 0 && (
            <Tick label={text('exchange.onlyFiltered')} value={isFiltered} onChange={setIsFiltered} />
          )}
          <Tick label={text('exchange.onlyWork')} value={onlyWork} onChange={setOnlyWork} />
          {failure && <MessageBox role="alert" variant="danger" message={failure} />}
        </div>
      </DrawerContent>
      <DrawerFooter>
        <Button variant="contained" aria-busy={isBusy} onClick={download}>
          <Icon icon={isBusy ? 'Loader' : 'Download'} spin={isBusy} />
          {text('exchange.download')}
        </Button>
      </DrawerFooter>
    </>
  )
}
