/** All of an action runs in the request's language and sees drafts, the app's hooks included. */
import type { ActionContext, AdminJS, BaseResource } from 'adminjs'
import { type LanguageScope, withScope } from '../language/active.js'
import { namedTag, requestedScope } from '../language/request.js'
import { aroundAction } from './compat/actions.js'
import { onceDecorated } from './compat/decoration.js'
import { toLanguageRequest } from './compat/hosts.js'
import { fetchTogether } from './compat/references.js'
import { isTranslated, type TranslatedResource } from './context.js'
import { withState } from './feature/active-context.js'
import { showInActiveLanguage } from './record.js'

/** Whose language a posted bare name is in. Unlike a read, a write must not slip into another language. */
export function getWriter(context: ActionContext | undefined): LanguageScope | undefined {
  return context?.translatedWriter
}

/** A request can choose from the languages of the `translated` resources. */
export function runInRequestLanguage(
  resource: BaseResource,
  translated: readonly TranslatedResource[],
): void {
  for (const action of Object.values(resource.decorate().actions)) {
    aroundAction(action, (request, context, proceed) => {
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
        return withState(
          context,
          { translatedWriter: tag ? { language: tag, drafts: true } : scope },
          proceed,
        )
      })
    })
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
      if (referred.length > 0) runInRequestLanguage(resource, referred)
    }
  })
}
