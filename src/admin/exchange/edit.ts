/** An import goes by the resource's `edit` action: it writes what the form would let this admin type. */
import { AppError, ForbiddenError, ValidationError } from 'adminjs'
import { warn } from '../../field/errors.js'
import type { Row } from '../../field/row.js'
import { asInstance, type Instance } from '../../sequelize/api.js'
import type { Post } from '../../workflow/store/post.js'
import type { WriteRule } from '../../workflow/store/record.js'
import { hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { CONFIRM_PARAM, REVISION_PARAM } from '../contract.js'
import { groupParams, toPosted } from '../feature/merge/params.js'
import { getDigest, readRevision, writeRevision } from '../feature/merge/revision.js'
import { type Caller, populate, runAction, tryAction } from '../feature/run-action.js'
import { hasLanguageRules, isLocked, listLocks } from '../form/permissions.js'
import { toValues, TranslatedRecord } from '../record.js'
import { listShownOn } from './pages.js'

const NONE: string[] = []

/** `inputs` are the attributes of the form that are in question. */
export function createWriteRules(
  resource: TranslatedResource,
  caller: Caller,
  inputs: readonly string[],
): { canWrite: WriteRule; mayQuote(id: string, attribute: string): boolean } {
  const enabled = inputs.filter((name) => !resource.decorate().getPropertyByKey(name)?.isDisabled())

  async function openForm(instance: Instance): Promise<{ shown: readonly string[]; locks: string[] }> {
    const shown = await listShownOn(resource, 'edit', caller, instance, inputs)
    if (!hasLanguageRules(resource)) return { shown, locks: NONE }
    const stored = groupParams(toValues(instance))
    return { shown, locks: await listLocks(resource, caller.context.currentAdmin, stored) }
  }

  // Each record is asked about again while it is locked, when a query by the app's rules could wait for ever.
  const forms = new Map<string, Awaited<ReturnType<typeof openForm>>>()
  return {
    async canWrite({ record, field: bareName, language }) {
      const id = String(record.get(resource.primaryKey()))
      const form = forms.get(id) ?? (await openForm(asInstance(record)))
      forms.set(id, form)
      const field = resource.fields.bare(bareName)
      if (!field || isLocked(form.locks, field, language)) return false
      return [form.shown, enabled].every((names) => names.includes(field.attribute(language)))
    },
    mayQuote: (id, attribute) => forms.get(id)?.shown.includes(attribute) ?? false,
  }
}

/**
 * Opens a record's form, types the texts in and posts it, so that the app's hooks see an ordinary save.
 * Where `edit` has nothing of the app's on it there is no need, and a transaction does the same.
 */
export function createPost(resource: TranslatedResource, caller: Caller): Post | undefined {
  if (!hasAppCode(resource.decorate().actions.edit)) return undefined
  return async ({ id, texts, replaced, sourcesSeen, confirmed, unreviewed }) => {
    const [instance] = await resource.load([id], { useMaster: true })
    const record = instance && (await populate(new TranslatedRecord(instance, resource)))
    const form: Row | undefined =
      record && (await tryAction(resource, 'edit', caller, { record }))?.record?.params
    if (!form) return { message: 'You may not edit this record.' }

    // A colleague's change since the file was checked is a conflict, like one made while a form is open.
    const revision = readRevision(form[REVISION_PARAM])
    for (const [name, text] of Object.entries(replaced))
      revision.set(name, { digest: getDigest(text), isStored: true })
    const payload = {
      ...toPosted(form),
      ...texts,
      [REVISION_PARAM]: writeRevision(revision),
      ...(confirmed.length > 0 && { [CONFIRM_PARAM]: confirmed.join() }),
    }
    const state = { translatedSourcesSeen: sourcesSeen, translatedUnreviewed: unreviewed }
    try {
      const answer = await runAction(resource, 'edit', caller, { record, payload, state })
      const message = answer?.notice?.type === 'error' ? answer.notice.message : undefined
      return { errors: answer?.record?.errors, message }
    } catch (error) {
      // AdminJS does not catch what an `after` hook throws.
      if (error instanceof ValidationError)
        return { errors: error.propertyErrors, message: error.baseError?.message }
      if (error instanceof ForbiddenError || error instanceof AppError) return { message: error.baseMessage }
      warn(resource.model.name, `the edit action failed during an import: ${String(error)}`)
      return { message: 'The edit action failed. The cause is in the log of the server.' }
    }
  }
}
