import type { EditPropertyProps } from 'adminjs'
import { memo, type ReactElement } from 'react'

import { CONFIRM_PARAM, READ_ONLY_PARAM, STATUS_PARAMS } from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { h } from '../jsx.js'
import { PublishSection } from '../publish/publish-switches.js'
import { Note } from '../section/note.js'
import { Rows } from '../section/rows.js'
import { listSectionLanguages, Section } from '../section/section.js'
import { useRowContext } from '../section/use-row-context.js'
import { getSettings, getTranslation, resolveProperty } from '../settings.js'
import { isUnpublished } from '../status/status.js'
import { LanguageTabs } from '../tabs/language-tabs.js'
import { isOneLine } from './editor-property.js'
import { InputError } from './input-error.js'
import { LanguageInput } from './language-input.js'
import { useTakeTheirs } from './take-theirs.js'

/** From here on a section fills a screen, and the browser saves time by laying out only those in sight. */
const MANY_LANGUAGES = 10
/** More languages than this are tabs, unless the app has chosen. */
const MAX_STACKED = 5
/** The params that concern every section. */
const SHARED_PARAMS = [...Object.values(STATUS_PARAMS), CONFIRM_PARAM, READ_ONLY_PARAM]

/** In a form, a bare name is a section with an input per language, and an attribute is that one input. */
function TranslatedEdit({ resource, property, record: given, onChange }: EditPropertyProps): ReactElement {
  const context = useRowContext(resource)
  const { text, labels, form } = context
  const record = form.guard.keepTyping?.(given) ?? given
  const { field, language } = resolveProperty(resource, property)
  useTakeTheirs(record, onChange)
  const shared = { context, record, field, onChange }
  if (field.isPublishing) return <PublishSection {...shared} flags={field} language={language} place="edit" />
  if (language)
    return (
      <Rows>
        <LanguageInput {...shared} language={language} />
      </Rows>
    )

  const visible = listSectionLanguages(resource, field, 'edit')
  const opensForError = (each: string): boolean =>
    !field.visible.edit.includes(each) && Boolean(record.errors?.[toAttribute(field.name, each)])
  const languages = field.languages.filter((each) => visible.includes(each) || opensForError(each))
  const hasTabs = field.formLayout ? field.formLayout === 'tabs' : visible.length > MAX_STACKED
  // An error adds to the height, and is scrolled to, which needs the true heights of all above it.
  const canWait =
    languages.length >= MANY_LANGUAGES &&
    Object.keys(record.errors ?? {}).length === 0 &&
    languages.every((each) => isOneLine(getTranslation(resource, field, each).property))
  const error = record.errors?.[field.name]
  return (
    <Section title={labels.getFieldLabel(field)}>
      {(error || field.requiresAny) && (
        <Note style={{ padding: '0 0 12px' }}>
          {error ? (
            <InputError error={error} label={labels.getFieldLabel(field)} property={property} />
          ) : (
            text('requiresAny')
          )}
        </Note>
      )}
      {hasTabs && languages.length > 0 ? (
        <LanguageTabs {...shared} languages={languages} />
      ) : (
        <Rows $lines={canWait ? languages.length : undefined}>
          {languages.map((each) => (
            <LanguageInput key={each} {...shared} language={each} />
          ))}
        </Rows>
      )}
    </Section>
  )
}

/** A key pressed in one field must not render the others: a form can have hundreds of inputs. */
function isUnchanged(before: EditPropertyProps, after: EditPropertyProps): boolean {
  const { resource, property, record, onChange } = after
  if (before.resource !== resource || before.property !== property || before.onChange !== onChange)
    return false
  if (before.record.errors !== record.errors || before.record.populated !== record.populated) return false
  if (SHARED_PARAMS.some((param) => before.record.params[param] !== record.params[param])) return false

  const { field } = resolveProperty(resource, property)
  // The switches follow every text's status, and each text says whether it is a draft.
  if (field.isPublishing) return before.record === record
  return field.languages.every((language) => {
    if (isUnpublished(resource, before.record, language) !== isUnpublished(resource, record, language))
      return false
    const attribute = toAttribute(field.name, language)
    const own = resource.properties[attribute]
    // An app's component may read any part of the record, and a value with parts has other params.
    const readsMore =
      getSettings(own).components?.edit || own?.isArray || ['mixed', 'key-value'].includes(own?.type ?? '')
    return readsMore ? before.record === record : before.record.params[attribute] === record.params[attribute]
  })
}

export default memo(TranslatedEdit, isUnchanged)
