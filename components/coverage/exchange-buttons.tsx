import { DrawerContent, Icon } from '@adminjs/design-system'
import { type ReduxState, type ResourceJSON, useTranslation } from 'adminjs'
import { type ReactElement, useState } from 'react'
import { useSelector } from 'react-redux'

import { EXPORT_ACTION, IMPORT_ACTION } from '../../src/admin/contract.js'
import { ExportJob } from '../exchange/export-job.js'
import { Import } from '../exchange/import-page.js'
import { listJobLanguages } from '../jobs/languages.js'
import { Fragment, h } from '../jsx.js'
import { findOwnAction } from '../settings.js'
import { Button } from '../theme/button.js'
import { Panel } from './panel.js'
import type { CoverageRow } from './use-coverage.js'

/** Export and import for all the resources that allow them. */
export function ExchangeButtons({
  rows,
  onImported,
}: {
  rows: CoverageRow[]
  onImported(): void
}): ReactElement {
  const { translateAction } = useTranslation()
  const all = useSelector((state: ReduxState) => state.resources)
  const [open, setOpen] = useState<string>()
  const listOffering = (name: string): ResourceJSON[] =>
    all.filter((resource) => findOwnAction(resource, name))
  const [importer] = listOffering(IMPORT_ACTION)
  const importAction = importer && findOwnAction(importer, IMPORT_ACTION)
  const editable = rows.flatMap(({ resource, coverage }) =>
    coverage ? listJobLanguages(resource, 'translate', coverage.locks) : [],
  )

  function close(): void {
    if (open === IMPORT_ACTION) onImported()
    setOpen(undefined)
  }

  return (
    <>
      {Object.entries({ [EXPORT_ACTION]: 'Download', [IMPORT_ACTION]: 'Upload' }).map(
        ([name, icon]) =>
          listOffering(name).length > 0 && (
            <Button key={name} variant="outlined" onClick={() => setOpen(name)}>
              <Icon icon={icon} />
              {translateAction(name)}
            </Button>
          ),
      )}
      {open && (
        <Panel title={translateAction(open)} onClose={close}>
          {(header) =>
            open === IMPORT_ACTION && importer && importAction ? (
              <DrawerContent>
                {header}
                <Import resource={importer} action={importAction} onDone={close} />
              </DrawerContent>
            ) : (
              <ExportJob
                resources={listOffering(EXPORT_ACTION)}
                preferred={[...new Set(editable)]}
                header={header}
              />
            )
          }
        </Panel>
      )}
    </>
  )
}
