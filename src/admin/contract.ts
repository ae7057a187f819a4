/**
 * What the server and the browser agree on. Components import this file, so it loads nothing.
 *
 * AdminJS writes these settings unescaped into a script tag. They hold tags and the developer's own labels,
 * and never text that a user can store.
 */
import type { ActionJSON } from 'adminjs'
import type { Fallback } from '../language/fallback.js'
import type { GlossaryTerm } from '../workflow/checks/glossary.js'
import type { PublishOutcome } from '../workflow/publish.js'
import type { ImportChange, ImportConflict, ImportError } from '../exchange/result.js'

/** The param under which the edit form carries, unread, the revision that it was opened on. */
export const REVISION_PARAM = '_translatedRevision'

/** The params of each record of a resource that tracks changes: its attributes of that status, joined by commas. */
export const STATUS_PARAMS = { outdated: '_translatedOutdated', unreviewed: '_translatedUnreviewed' } as const

/** Posted to `edit`: the attributes that their editor finds still correct, joined by commas. */
export const CONFIRM_PARAM = '_translatedConfirm'

/** A param of a form's record: the languages that this admin may not edit in it, and the attributes of the
 * publishing flags that they may not change, joined by commas. */
export const READ_ONLY_PARAM = '_translatedReadOnly'

/** Among the read-only languages, this stands for the attributes that all languages share. */
export const SHARED_LOCK = '_shared'

/** The virtual property that is the list's column of badges and the filter for missing translations. */
export const TRANSLATIONS_PROPERTY = 'translations'

/** The filters of the list's search box: for the content language, and for all languages. */
export const SEARCH_FILTERS = { active: 'translatedText', all: 'translatedTextInAll' } as const

/** What a record can need in a language. A draft has text in it, and is not published. */
export const FILTER_STATUSES = ['missing', 'outdated', 'unreviewed', 'draft'] as const

export type FilterStatus = (typeof FILTER_STATUSES)[number]

/** A value of the filter for translations, such as `missing:de`. */
export function toStatusFilter(status: FilterStatus, language: string): string {
  return `${status}:${language}`
}

/**
 * The hidden action that answers with `resource`, described anew, and the `readOnlyLanguages` of a new record.
 * A resource has it only if its languages can change or are restricted.
 */
export const DESCRIBE_ACTION = 'describeTranslatedFields'

/** The hidden action that takes a `SuggestRequest` as JSON. A resource has it only with the option `suggest`. */
export const SUGGEST_ACTION = 'suggestTranslations'

export interface SuggestRequest {
  /** None for a record that is not saved yet. */
  recordId?: string | undefined
  from: string
  to: string
  /** The source texts, by field. Only fields with `isProse`. */
  texts: Record<string, string>
}

/** Either suggestions by field, or a notice for AdminJS's `useNotice` that says why there are none. */
export interface SuggestResponse {
  suggestions?: Record<string, string>
  notice?: { type: 'error'; message: string; options?: Record<string, unknown> }
}

/** The hidden action that takes a `SuggestRequest` as JSON, and answers with `aids` by field. */
export const AIDS_ACTION = 'translationAids'

/** What helps to translate one text. */
export interface Aids {
  terms: GlossaryTerm[]
  /** Translations that people have given the same source elsewhere. */
  matches: string[]
  /** The source that an outdated translation was written for, if that is known. */
  previousSource?: string | undefined
}

/** The record action that is the translate view. Its address can name the languages `from` and `to`. */
export const TRANSLATE_ACTION = 'translate'

/** The hidden action that finds a record to translate. Its query has `to`, and may have an id as `after`, and a status as `only`. */
export const NEXT_ACTION = 'nextToTranslate'

export interface NextResponse {
  next?: string | undefined
  /** If there is no next record: the first of those that were passed and still need work. */
  first?: string | undefined
}

/**
 * The jobs that the browser drives in short steps. Each is a resource action that takes a `StepRequest` as JSON, with
 * the list's filters in its query. Some have a bulk action too, which opens them for the selected records.
 */
export const JOBS = {
  translate: { action: 'translateMissing', bulkAction: 'translateSelected' },
  publish: { action: 'publishLanguage', bulkAction: 'publishSelected' },
  discard: { action: 'discardUnreviewed' },
} as const

export type JobName = keyof typeof JOBS

/** Why a resource does not have a job. */
export type JobObstacle = 'noSuggest' | 'noTracking' | 'noPublishing' | 'compositeKey' | 'notAllowed'

/** A row about a record, with its title if the list shows that record to this admin. */
export type Titled<Row> = Row & { title?: string }

export interface StepRequest {
  language: string
  /** The selected records, if any. */
  ids?: string[] | undefined
  /** From the previous step's answer. */
  after?: string | undefined
  dryRun?: boolean
  /** Translates what is outdated too. */
  outdated?: boolean
  /** Makes the job that publishes do the reverse. */
  unpublish?: boolean
}

export interface StepResponse {
  /**
   * What this step did, or in a dry run would do. Each value or record that it has met is in `errors` or in one of the
   * counts. Only `characters` and `unreviewed`, which is a part of `published`, count something else.
   */
  counts: Record<string, number>
  errors: Titled<ImportError>[]
  /** For publishing selected records: what became of each that this step has met. */
  records?: Titled<{ id: string; outcome: PublishOutcome }>[]
  /** Where the next step starts. A client passes it on unread. None at the first record. */
  after?: string | undefined
  isDone: boolean
  /** How many seconds to wait before the next step. */
  retryAfter?: number | undefined
  /** Why the job cannot go on: a message, or the key of one. */
  stopped?: string | undefined
}

/** The hidden action that takes a `RepeatsRequest` as JSON, and answers like a job's step. */
export const REPEATS_ACTION = 'reviewRepeats'

/** Names a reviewed text, which the unreviewed ones with the same source, field and language are to get. */
export interface RepeatsRequest extends Pick<StepRequest, 'language' | 'after' | 'dryRun'> {
  recordId: string
  field: string
  /** As the reviewer saw them. They are only compared with the record, whose stored text is what is written. */
  text: string
  source: string
}

/** Numbers of records. One can have several statuses, and a complete one has none. */
export interface ResourceCoverage {
  id: string
  total: number
  /** The jobs that this admin may run. */
  jobs: JobName[]
  /** Why each other job is not offered. */
  obstacles: Partial<Record<JobName, JobObstacle>>
  /** The languages and publishing flags that the rules lock for this admin when asked without a record, if any. */
  locks?: string[]
  languages: (Record<FilterStatus, number> & { language: string; complete: number; mayTranslate: boolean })[]
}

/** The answer of the coverage page's handler. With an id as `resource` in its query, it counts that one alone. */
export interface CoverageResponse {
  resources: ResourceCoverage[]
}

/** Its answer if the query has `words` too. A large table takes several requests, each with the `after` of the last. */
export interface WordsResponse {
  /** By language: the words in the sources of what is missing or outdated. */
  words: Record<string, number>
  after?: string | undefined
  isDone: boolean
}

/**
 * Answers with a download, or with an `ExportCount` if its query has `count`. The query has `format`, `source` and
 * `target`, and may have `onlyWork`, `html` and filters. With `resources`, ids joined by commas, the download is a
 * zip of those resources, and `target` may be several languages.
 */
export const EXPORT_ACTION = 'exportTranslations'

export interface ExportCount {
  values: number
  words: number
}

export const EXPORT_FORMATS = ['xlsx', 'csv', 'xliff-1.2', 'xliff-2.0'] as const

/**
 * Is posted a `file`, and may be posted `apply`, `skipErrors`, `overwrite`, `encoding` and `plan`: the keys
 * of a preview's changes and of the conflicts to overwrite, joined by commas. Its `custom` has `maxSize`.
 * A zip, or any file that is posted with `everyResource`, may hold the texts of other resources too.
 */
export const IMPORT_ACTION = 'importTranslations'

/** The first rows of what may be a great many, with long texts shortened. */
export interface Sample<Row> {
  total: number
  rows: Row[]
}

/** In each row, `resource` is the id of the admin's resource. */
export interface ImportReport {
  added: Sample<Titled<ImportChange>>
  changed: Sample<Titled<ImportChange>>
  conflicts: Sample<Titled<ImportConflict>>
  /** Many errors with one cause are a single row, which has their `count`. */
  errors: Sample<Titled<ImportError & { count?: number }>>
  warnings: Sample<Titled<ImportError>>
  unchanged: number
}

/** One line of the import's answer. The last has a report or a notice. */
export interface ImportMessage {
  progress?: { phase: 'check' | 'write'; done: number; total: number }
  report?: ImportReport
  isApplied?: boolean
  /** On a preview: the keys of all its changes and conflicts, also of those that the report does not list. */
  plan?: { changes: string[]; conflicts: string[] }
  /** On a preview: the app's hooks, which run only on a post, may still change or refuse texts. */
  isTentative?: boolean
  notice?: { type: 'error'; message: string }
}

/** The hidden action that answers with a record's file. Its query has `record` and `key`. */
export const FILE_ACTION = 'translatedFile'

/** The key in `custom` under which a file field's properties hold their `FileSettings`. */
export const FILE_SETTINGS_KEY = 'translatedFile'

export interface FileSettings {
  maxSize: number
  extensions: readonly string[] | 'any'
}

/** The keys under which AdminJS finds the text of the plugin's notices. */
export const NOTICES = {
  filter: 'translatedFieldsBadFilter',
  order: 'translatedFieldsBadOrder',
  suggestRequest: 'translatedFieldsSuggestRequest',
  suggestSize: 'translatedFieldsSuggestSize',
  suggestTime: 'translatedFieldsSuggestTime',
  suggestFailure: 'translatedFieldsSuggestFailure',
  suggestStopped: 'translatedFieldsSuggestStopped',
  suggestWait: 'translatedFieldsSuggestWait',
  otherRun: 'translatedFieldsOtherRun',
  removedMedia: 'translatedFieldsRemovedMedia',
  exportRequest: 'translatedFieldsExportRequest',
  jobRequest: 'translatedFieldsJobRequest',
  reviewChanged: 'translatedFieldsReviewChanged',
  importRequest: 'translatedFieldsImportRequest',
  importFailure: 'translatedFieldsImportFailure',
  busy: 'translatedFieldsBusy',
} as const

export const CONTENT_LANGUAGE_COOKIE = 'content_language'
export const CONTENT_LANGUAGE_PARAMETER = 'lang'

/** The names under which the components are bundled. */
export const COMPONENTS = {
  action: 'TranslatedFieldsAction',
  edit: 'TranslatedFieldsEdit',
  show: 'TranslatedFieldsShow',
  list: 'TranslatedFieldsList',
  filter: 'TranslatedFieldsFilter',
  badges: 'TranslatedFieldsBadges',
  missingFilter: 'TranslatedFieldsMissingFilter',
  referenceFilter: 'TranslatedFieldsReferenceFilter',
  switcher: 'TranslatedFieldsSwitcher',
  untranslatedEdit: 'TranslatedFieldsUntranslatedEdit',
  hiddenErrors: 'TranslatedFieldsHiddenErrors',
  suggestBar: 'TranslatedFieldsSuggestBar',
  coverage: 'TranslatedFieldsCoverage',
  translate: 'TranslatedFieldsTranslate',
  export: 'TranslatedFieldsExport',
  import: 'TranslatedFieldsImport',
  job: 'TranslatedFieldsJob',
} as const

export type Place = 'list' | 'show' | 'edit' | 'filter'

export type FormLayout = 'tabs' | 'stacked'

/** A field as the browser knows it. */
export interface FieldSettings {
  name: string
  label: string
  languages: readonly string[]
  fallback: Fallback
  /** At least one language must have a value. Other rules are each language's `isRequired`. */
  requiresAny: boolean
  /** The languages that the bare name stands for in each place. */
  visible: Record<Exclude<Place, 'filter'>, readonly string[]>
  tracksChanges: boolean
  /** False for a field that is made from others, such as a slug: a gap in it is no work for a translator. */
  isWork: boolean
  /** Whether it is the flag that says which languages are published. */
  isPublishing: boolean
  /** Whether its values are text or HTML that a translator or a machine can translate. */
  isProse: boolean
  /** The app's own placeholders: a regular expression in base64, which a script tag can hold, and its flags. */
  placeholders?: [source: string, flags: string] | undefined
  /** How many of them the list shows, where the app has chosen. */
  listLanguages?: number
  /** How the form arranges them, where the app has chosen. */
  formLayout?: FormLayout
}

/** What the plugin adds to the `custom` of a bare name or of one language's attribute. */
export interface PropertySettings {
  /** The app's own components, which the plugin's stand in front of. */
  components?: Partial<Record<Place, string>>
  /** On a bare name. */
  field?: FieldSettings
  /** On a language's attribute. */
  value?: { field: string; language: string; label?: string }
}

/** What the plugin adds to an action's `custom`. */
export interface ActionSettings {
  /** The app's own component, which is rendered in place of AdminJS's. */
  component?: string
  job?: JobName
  /** On a list whose resource writes its own queries, and so can be searched and counted. */
  hasQueries?: boolean | undefined
}

/** The key in `custom` under which properties and actions hold their settings. */
export const SETTINGS_KEY = 'translatedFields'

/** The properties that an action's layout puts on its page. The server allows what the browser shows. */
export function listLayoutNames(layout: NonNullable<ActionJSON['layout']>): string[] {
  return layout.flatMap((element) => [...element.properties, ...listLayoutNames(element.layoutElements)])
}
