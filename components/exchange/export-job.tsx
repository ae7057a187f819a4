import { type ResourceJSON, useTranslation } from 'adminjs'
import { type ReactElement, type ReactNode, useState } from 'react'

import { h } from '../jsx.js'
import { useLanguageLabel } from '../language/use-language-name.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Choice, Choices } from './choices.js'
import { ExportForm } from './export-form.js'

/** Exports several resources and languages as one zip. */
export function ExportJob({
  resources,
  preferred,
  header,
}: {
  resources: ResourceJSON[]
  /** The target languages that are chosen at first. Without any, all are. */
  preferred: string[]
  header: ReactNode
}): ReactElement {
  const text = useText()
  const getLabel = useLanguageLabel()
  const { translateLabel } = useTranslation()
  const languages = [...new Set(resources.flatMap(listLanguages))]
  const [source, setSource] = useState(languages[0] ?? '')
  const [targets, setTargets] = useState(preferred.length > 0 ? preferred : languages.slice(1))
  const [ids, setIds] = useState(resources.map(({ id }) => id))

  const toNames = (tags: string[]): Record<string, string> =>
    Object.fromEntries(tags.map((language) => [language, getLabel(language)]))
  const chosen = targets.filter((each) => each !== source)
  const choices = { resources: ids.join(), source, target: chosen.join() }
  return (
    <ExportForm
      resourceId={ids[0] ?? ''}
      choices={ids.length > 0 && chosen.length > 0 ? choices : undefined}
      header={header}
    >
      <Choices
        label={text('coverage.resources')}
        names={Object.fromEntries(resources.map(({ id, name }) => [id, translateLabel(name, id)]))}
        value={ids}
        onChange={setIds}
      />
      <Choice label={text('translate.from')} names={toNames(languages)} value={source} onChange={setSource} />
      <Choices
        label={text('translate.to')}
        names={toNames(languages.filter((each) => each !== source))}
        value={chosen}
        onChange={setTargets}
      />
    </ExportForm>
  )
}
