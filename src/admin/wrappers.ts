/** All that the plugin does around the actions of a translated resource. */
import type { ActionWrapper } from './compat/actions.js'
import { keepLogExact } from './compat/logger.js'
import type { TranslatedResource } from './context.js'
import { discardImportUploads } from './exchange/import.js'
import { receiveUploads } from './files/uploads.js'
import { restoreEmptiedBooleans } from './form/emptied-booleans.js'
import { reportLocks } from './form/locks.js'
import { reportRemovedMedia } from './form/removed-media.js'
import { noteHandlerPayload } from './form/shared.js'
import { runInRequestLanguage } from './language.js'
import { markTypedFilters } from './list/typed-filters.js'
import { mergeForms } from './merge/merge-form.js'

/** The outermost first: a request passes them from top to bottom, and its answer from bottom to top. */
export function listWrappers(resource: TranslatedResource): ActionWrapper[] {
  return [
    runInRequestLanguage([resource]),
    discardImportUploads,
    markTypedFilters(resource),
    restoreEmptiedBooleans(resource),
    keepLogExact(resource.fields.all.map((field) => field.name)),
    receiveUploads(resource),
    mergeForms(resource),
    reportRemovedMedia(resource),
    reportLocks(resource),
    noteHandlerPayload(resource),
  ]
}
