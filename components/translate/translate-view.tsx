import { Box, DrawerContent, MessageBox } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { ActionHeader, type ActionProps, type RecordJSON } from 'adminjs'
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react'
import { useSearchParams } from 'react-router-dom'

import type { NextResponse } from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { ErrorSummary } from '../form/error-summary.js'
import { focusEditor } from '../form/focus.js'
import { clearSuggestions, FormStateProvider, isReadOnly } from '../form/form-state.js'
import { h } from '../jsx.js'
import { HostFixes } from '../page/host-fixes.js'
import { useCurrentLanguages } from '../page/use-current-languages.js'
import { PublishSwitches } from '../publish/publish-switches.js'
import { useRowContext } from '../section/use-row-context.js'
import { getTranslation, listLanguages } from '../settings.js'
import { findReviewStatus, listConfirmed, listLocks, listUnreviewed } from '../status/status.js'
import { space } from '../theme/tokens.js'
import { FieldPair } from './field-pair.js'
import { PairPicker } from './pair-picker.js'
import { choosePair, listFormFields, needsWork, type Pair } from './pair.js'
import { RepeatsOffer } from './repeats-offer.js'
import { SuggestMissing } from './suggest-missing.js'
import { TranslateButtons } from './translate-buttons.js'
import { useEdits } from './use-edits.js'
import { useLeaveWarning } from './use-leave-warning.js'
import { useRepeats } from './use-repeats.js'
import { useWalk } from './use-walk.js'
import { WalkEnd } from './walk-end.js'

const Form = styled(Box)`
  @media (max-width: 576px) {
    && > * {
      padding-inline: ${space.lg};
    }
  }
`

function TranslateForm(props: ActionProps & { record: RecordJSON }): ReactElement {
  const { resource, action, record: opened } = props
  const context = useRowContext(resource)
  const { text, getLanguageName } = context
  const [query, setQuery] = useSearchParams()
  const pair = choosePair(query, resource, opened, context.contentLanguage)
  const onForm = listFormFields(resource, pair.to)
  const fields = onForm.filter((field) => !field.isPublishing)
  const flags = onForm.find((field) => field.isPublishing)
  const attributes = onForm.map((field) => toAttribute(field.name, pair.to))

  const edits = useEdits(opened, context, attributes)
  const only = query.get('only')
  const walk = useWalk(resource.id, { ...pair, ...(only && { only }) })
  const toReview = fields
    .filter(
      (field) =>
        findReviewStatus(edits.saved, field, pair.to) &&
        !isReadOnly(edits.saved, pair.to, context.form) &&
        !getTranslation(resource, field, pair.to).property.isDisabled,
    )
    .map((field) => toAttribute(field.name, pair.to))
  const [end, setEnd] = useState<NextResponse>()
  const [isBusy, setBusy] = useState(false)
  const form = useRef<HTMLFormElement>(null)
  const [offer, offerRepeats] = useRepeats(resource)
  const isWorking = offer?.run?.status === 'running'
  useLeaveWarning(() => isWorking || edits.isUnsaved(), text(isWorking ? 'jobs.leave' : 'translate.unsaved'))

  useEffect(() => {
    const field = fields.find((each) => needsWork(edits.saved, each, pair.to)) ?? fields[0]
    if (field && !end) focusEditor(form.current, toAttribute(field.name, pair.to))
  }, [pair.to, end, !offer])

  useEffect(() => clearSuggestions(context.form), [edits.saved])

  /** Drops what is unsaved, if the translator agrees. */
  function mayDiscard(): boolean {
    if (edits.isUnsaved() && !window.confirm(text('translate.unsaved'))) return false
    edits.discard()
    return true
  }

  function changePair(next: Pair): void {
    if (next.to === pair.to || mayDiscard())
      setQuery({ ...Object.fromEntries(query), ...next }, { replace: true })
  }

  /** One thing at a time. The buttons stay enabled, as a disabled one would drop the keyboard's focus. */
  function run(work: () => Promise<unknown>): void {
    if (isBusy) return
    setBusy(true)
    void work().finally(() => setBusy(false))
  }

  /** Ends after the offers for repeats, so that the next record is looked for once they are settled. */
  async function save(confirmed?: readonly string[]): Promise<boolean> {
    const reviewed = listUnreviewed(edits.saved).filter(
      (name) => edits.isEdited(name) || (confirmed ?? listConfirmed(edits.record)).includes(name),
    )
    const record = await edits.save(confirmed)
    for (const field of fields)
      if (record && reviewed.includes(toAttribute(field.name, pair.to)))
        await offerRepeats({ record, field, language: pair.to })
    return Boolean(record)
  }

  const goOn = async (): Promise<void> => setEnd(await walk.goOn(String(opened.id)))
  const saveAndNext = (): void => run(async () => (!edits.isUnsaved() || (await save())) && goOn())

  const confirmAndNext = (): void => run(async () => (await save(toReview)) && goOn())

  function onKeyDown(event: KeyboardEvent): void {
    if (
      event.key !== 'Enter' ||
      !(event.ctrlKey || event.metaKey || event.altKey) ||
      event.nativeEvent.isComposing
    )
      return
    // The rich-text editor would take it for a line break.
    event.preventDefault()
    event.stopPropagation()
    if (event.repeat) return
    if (event.altKey && toReview.length > 0) confirmAndNext()
    else saveAndNext()
  }

  if (offer) return <RepeatsOffer key={offer.field.name} context={context} offer={offer} />
  if (end) {
    const restart = (): void => run(async () => setEnd(await walk.goOn()))
    return <WalkEnd context={context} language={pair.to} onRestart={end.first ? restart : undefined} />
  }

  const language = getLanguageName(pair.to)
  const mayPublish = flags && !isReadOnly(edits.record, toAttribute(flags.name, pair.to), context.form)
  const obstacle =
    fields.length === 0 ? 'noFields' : isReadOnly(edits.record, pair.to, context.form) && 'readOnly'
  return (
    <Form
      as="form"
      ref={form}
      flex
      flexDirection="column"
      data-css={`${resource.id}-${action.name}-form`}
      aria-busy={isBusy}
      onKeyDownCapture={onKeyDown}
      onSubmit={(event: Event) => {
        event.preventDefault()
        saveAndNext()
      }}
    >
      <DrawerContent>
        {action.showInDrawer && <ActionHeader {...props} />}
        <PairPicker
          locks={listLocks(opened)}
          languages={listLanguages(resource)}
          pair={pair}
          onChange={changePair}
        />
        {obstacle && (
          <MessageBox variant="info" mb="xl" message={text(`translate.${obstacle}`, { language })} />
        )}
        {context.form.setSuggestions && (
          <SuggestMissing key={pair.to} context={context} edits={edits} fields={fields} language={pair.to} />
        )}
        {fields.map((field) => (
          <FieldPair
            key={`${field.name} ${pair.to}`}
            context={context}
            edits={edits}
            field={field}
            pair={pair}
          />
        ))}
        {flags && (
          <PublishSwitches
            context={context}
            record={edits.record}
            flags={flags}
            languages={[pair.to]}
            onChange={edits.onChange}
          />
        )}
        <ErrorSummary context={context} record={edits.record} refusal={edits.refusal} shown={attributes} />
      </DrawerContent>
      {(!obstacle || mayPublish) && (
        <TranslateButtons
          context={context}
          isBusy={isBusy}
          onConfirm={toReview.length > 0 ? confirmAndNext : undefined}
          onSave={() => run(save)}
          onSkip={() => run(async () => mayDiscard() && goOn())}
        />
      )}
    </Form>
  )
}

/** A record's source beside its target, for one pair of languages. */
export default function TranslateView({ record, ...props }: ActionProps): ReactElement | null {
  useCurrentLanguages(props.resource, props.action.name)
  return record ? (
    <FormStateProvider key={record.id} resource={props.resource}>
      <HostFixes />
      <TranslateForm {...props} record={record} />
    </FormStateProvider>
  ) : null
}
