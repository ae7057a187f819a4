/** All of an action runs in the request's language and sees drafts, the app's hooks included. */
import type { AdminJS } from 'adminjs'
import { withScope } from '../language/active.js'
import { namedTag, requestedScope } from '../language/request.js'
import { type ActionWrapper, wrapActions } from './compat/actions.js'
import { onceDecorated } from './compat/decoration.js'
import { toLanguageRequest } from './compat/hosts.js'
import { fetchTogether } from './compat/references.js'
import { isTranslated, type TranslatedResource } from './context.js'
import { withState } from './state.js'
import { showInActiveLanguage } from './record.js'

/** A request can choose from the languages of the `translated` resources. */
export function runInRequestLanguage(translated: readonly TranslatedResource[]): ActionWrapper {
  return {
    aroundAction(request, context, proceed) {
      const languages = translated.flatMap((each) => each.languages)
      const source = toLanguageRequest(request)
      const requested = requestedScope(source, languages) ?? {
        language: languages[0] ?? 'und',
        isDefault: true,
      }
      const scope = { ...requested, drafts: true }
      const tag = namedTag(source)
      return withScope(scope, () => {
        for (const record of [context.record ?? [], context.records ?? []].flat())
          showInActiveLanguage(record)
        return withState(context, { writer: tag ? { language: tag, drafts: true } : scope }, proceed)
      })
    },
  }
}

const prepared = new WeakSet<AdminJS>()

/** Has the resources that refer to a translated one show their references in the request's language. */
export function translateReferences(admin: AdminJS): void {
  if (prepared.has(admin)) return
  prepared.add(admin)
  onceDecorated(admin, (resources) => {
    const translated = resources.filter(isTranslated)
    const targets = translated.flatMap((each) =>
      each.fields.all.map((field) => each.decorate().getPropertyByKey(field.name)?.referenceName()),
    )
    resources.filter((each) => targets.includes(each.decorate().id())).forEach(fetchTogether)

    for (const resource of resources.filter((each) => !isTranslated(each))) {
      const names = Object.values(resource.decorate().getFlattenProperties()).map((each) =>
        each.referenceName(),
      )
      const referred = translated.filter((each) => names.includes(each.decorate().id()))
      if (referred.length > 0) wrapActions(resource, [runInRequestLanguage(referred)])
    }
  })
}
