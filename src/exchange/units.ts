/** A store's values as the units of a file. */
import { toText } from '../content/change.js'
import { chooseProse, type ContentField } from '../content/field.js'
import type { ContentRow, ContentStore } from '../content/store.js'
import type { WorkStatus } from '../field/status.js'
import type { Unit } from './format.js'
import { getNameDigest, writeRevision } from './revision.js'

const MAX_TITLE_LENGTH = 100

/** One model of an export, with the options that are its own. */
export interface ExportPart {
  store: ContentStore
  fields?: readonly string[] | undefined
  /** The field that names a record. Default: the first text field. */
  titleField?: string | undefined
  /** Attributes that are left out in every record. */
  hidden?: ReadonlySet<string>
}

export interface UnitChoices {
  source: string
  target: string
  only: readonly WorkStatus[]
  hasContext: boolean
}

/** The first page is read at once, so that a wrong query rejects before any file is begun. */
export async function openUnits(part: ExportPart, choices: UnitChoices): Promise<AsyncIterable<Unit>> {
  const { store, hidden } = part
  const { source, target, only, hasContext } = choices
  const has = (field: ContentField, language: string): boolean =>
    field.languages.includes(language) && !hidden?.has(field.attribute(language))
  const prose = chooseProse(store).filter((field) => has(field, source))
  const fields = prose.filter((field) => (part.fields?.includes(field.name) ?? true) && has(field, target))
  const texts = prose.filter((field) => hasContext && !field.isHtml)
  const title = (texts.find(({ name }) => name === part.titleField) ?? texts[0])?.attribute(source)
  const query = {
    attributes: [
      ...fields.flatMap((field) => [field.attribute(source), field.attribute(target)]),
      title ?? [],
    ].flat(),
    withHistory: hasContext,
    needs: only.length > 0 ? { fields, statuses: only, languages: [target] } : undefined,
  }
  const first = fields.length > 0 ? await store.read(query) : { rows: [], next: undefined }
  const resource = getNameDigest(store.name)

  function toUnit({ id, values, statuses }: ContentRow, field: ContentField): Unit | [] {
    const attribute = field.attribute(target)
    const [original, translation, own = []] = [
      values[field.attribute(source)],
      values[attribute],
      statuses[attribute],
    ]
    if (!original || !translation || (only.length > 0 && !only.some((status) => own.includes(status))))
      return []
    const { state, previousSource } = translation
    const type = field.getType(target)
    const context = hasContext && {
      title: toText(values[title ?? '']?.value)
        .slice(0, MAX_TITLE_LENGTH)
        .toWellFormed(),
      label: field.label,
      previousSource: (state.isOutdated && source === field.primary && previousSource) || '',
    }
    return {
      resource: store.name,
      id,
      field: field.name,
      source: String(original.value ?? ''),
      target: String(translation.value ?? ''),
      status: own[0] ?? 'translated',
      revision: writeRevision({ language: target, resource, target: state.value, source: state.source }),
      maxLength: type.kind === 'text' ? type.maxLength : undefined,
      isHtml: field.isHtml,
      context: context || undefined,
    }
  }

  return (async function* () {
    for (let page = first; ; page = await store.read({ ...query, after: page.next })) {
      for (const row of page.rows) yield* fields.flatMap((field) => toUnit(row, field))
      if (page.next === undefined) return
    }
  })()
}
