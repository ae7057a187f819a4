/**
 * One call of an admin action. All of it runs in the request's language, the app's hooks included, and the
 * resource's queries and saves can look up what was posted.
 */
import { AsyncLocalStorage } from 'node:async_hooks'

import type { ActionContext, ActionRequest, ActionResponse, AdminJS, BaseResource } from 'adminjs'

import type { LanguageContext } from '../field/field.js'
import { type LanguageScope, withScope } from '../language/active.js'
import { namedTag, requestedLanguage } from '../language/request.js'
import { wrap } from '../wrap.js'
import { onceDecorated } from './feature/decoration.js'
import { keepHistoryExact } from './history.js'
import { fetchTogether } from './query/references.js'
import { showInActiveLanguage } from './record.js'
import type { TranslatedResource } from './resource.js'
import { Submission } from './save/submission.js'

export interface Call {
  context: ActionContext
  /** Whose language a posted bare name is in. Unlike a read, it must not slip into another one. */
  writer: LanguageContext
  /** Only where the action belongs to a translated resource. */
  submission: Submission | undefined
}

const calls = new AsyncLocalStorage<Call>()

export function activeCall(): Call | undefined {
  return calls.getStore()
}

function scopeOf(request: ActionRequest, speakers: readonly TranslatedResource[]): LanguageScope {
  const languages = speakers.flatMap((resource) => resource.languages)
  const language = requestedLanguage(request, languages)
  return language ? { language } : { language: languages[0] ?? 'und', isDefault: true }
}

/** `speakers` are the translated resources whose languages a request can choose from. */
export function runActionsInLanguage(resource: BaseResource, speakers: readonly TranslatedResource[]): void {
  const own = speakers.find((speaker) => speaker === resource)
  for (const action of Object.values(resource.decorate().actions)) {
    wrap(action, 'handler', (inner) => (request, response, context) => {
      const scope = scopeOf(request, speakers)
      const tag = namedTag(request)
      return withScope(scope, () => {
        for (const record of [context.record ?? [], context.records ?? []].flat())
          showInActiveLanguage(record)
        const submission = own && new Submission(own, request, context)
        return calls.run({ context, submission, writer: tag ? { language: tag } : scope }, async () => {
          const result: ActionResponse = await inner
            .call(action, submission?.request ?? request, response, context)
            .finally(() => submission?.uploads.discard())
          return submission ? submission.forForm(result) : result
        })
      })
    })

    if (!own) continue
    // This is between the app's `before` and `after` hooks.
    wrap(action, 'invokeHandler', (inner) => async (request, response, context) => {
      const submission = activeCall()?.submission
      const received = submission ? await submission.receive(request) : request
      const result = await inner.call(action, received, response, context)
      submission?.endHandler()
      keepHistoryExact(own, context)
      return submission ? submission.withTyping(result) : result
    })
  }
}

const served = new WeakSet<AdminJS>()

/** Has the resources that refer to a translated one show their references in the request's language. */
export function serveReferences(
  admin: AdminJS,
  isTranslated: (resource: BaseResource) => resource is TranslatedResource,
): void {
  if (served.has(admin)) return
  served.add(admin)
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
      if (referred.length > 0) runActionsInLanguage(resource, referred)
    }
  })
}
