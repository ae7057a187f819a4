import type { BaseRecord, CurrentAdmin } from 'adminjs'
import { ConfigurationError, refuseUnknownOptions } from '../field/errors.js'
import type { ExistingColumns } from '../sequelize/api.js'
import { CHECK_OPTIONS, type CheckOptions, findCheckOptionFault } from '../workflow/glossary.js'
import type { Suggest } from '../workflow/suggest/suggest.js'
import { checkPageOptions, PAGE_OPTIONS, type PageOptions } from './feature/options.js'

/** `record` is as it is stored, and undefined for a new one. */
interface RuleContext {
  currentAdmin: CurrentAdmin | undefined
  record: BaseRecord | undefined
}

type LanguageRule = (context: RuleContext & { language: string }) => boolean | Promise<boolean>

export interface TranslatedResourceOptions extends PageOptions, CheckOptions, Partial<ExistingColumns> {
  /** Whether an admin may write a language. */
  canEditLanguage?: LanguageRule
  /** Whether an admin may publish and unpublish a language. Default: whoever may edit it. */
  canPublishLanguage?: LanguageRule
  /** Whether an admin may write the attributes that all languages share. The app's hooks always may. */
  canEditShared?: (context: RuleContext) => boolean | Promise<boolean>
  /** A machine translator, for suggestions in a form and for translating in bulk. It runs on the server. */
  suggest?: Suggest
  /** How many milliseconds `suggest` may take. Default: 20,000. */
  suggestTimeout?: number
}

const FUNCTIONS = ['canEditLanguage', 'canPublishLanguage', 'canEditShared', 'suggest'] as const

export function checkPluginOptions(place: string, options: TranslatedResourceOptions): void {
  refuseUnknownOptions(place, options, [
    'languages',
    'fields',
    'fallback',
    ...PAGE_OPTIONS,
    ...FUNCTIONS,
    ...CHECK_OPTIONS,
    'suggestTimeout',
  ])
  checkPageOptions(place, options)
  const fault = findCheckOptionFault(options)
  if (fault) throw new ConfigurationError(place, fault)
  const wrong = FUNCTIONS.find((name) => options[name] !== undefined && typeof options[name] !== 'function')
  if (wrong) throw new ConfigurationError(place, `"${wrong}" must be a function.`)
  const { suggestTimeout = 1 } = options
  if (!Number.isInteger(suggestTimeout) || suggestTimeout < 1) {
    throw new ConfigurationError(place, '"suggestTimeout" must be a whole number of milliseconds.')
  }
}
