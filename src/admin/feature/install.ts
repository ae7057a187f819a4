import { fileURLToPath } from 'node:url'

import type { AdminJS, ComponentLoader } from 'adminjs'

import { prepareBundle } from '../compat/bundle.js'
import { COMPONENTS } from '../contract.js'
import { localeWithText } from './locale.js'

/** Without extensions: AdminJS finds the sources and the compiled files alike. */
const FILES: Record<keyof typeof COMPONENTS, string> = {
  action: 'page/translated-action',
  switcher: 'page/language-switcher',
  edit: 'form/translated-edit',
  untranslatedEdit: 'form/untranslated-edit',
  hiddenErrors: 'form/hidden-errors',
  suggestBar: 'suggest/suggest-bar',
  show: 'show/translated-show',
  list: 'list/translated-cell',
  badges: 'list/language-badges',
  filter: 'filter/translated-filter',
  referenceFilter: 'filter/reference-filter',
  coverage: 'coverage/coverage-page',
  translate: 'translate/translate-view',
  export: 'exchange/export-drawer',
  import: 'exchange/import-page',
  job: 'jobs/job-drawer',
  missingFilter: 'filter/missing-filter',
}

const installed = new WeakSet<AdminJS>()

/**
 * Adds the plugin's components to a loader. A translated resource does this by itself; call it where
 * components are bundled ahead of time, without an AdminJS instance.
 */
export function registerComponents(componentLoader: ComponentLoader): void {
  for (const key of Object.keys(FILES) as (keyof typeof FILES)[]) {
    const file = new URL(`../../../components/${FILES[key]}`, import.meta.url)
    componentLoader.add(COMPONENTS[key], fileURLToPath(file))
  }
}

/** Gives an admin the plugin's components and text, once however often it is called. */
export function installPlugin(admin: AdminJS): void {
  if (installed.has(admin)) return
  installed.add(admin)
  registerComponents(admin.componentLoader)
  admin.options.locale = localeWithText(admin.options.locale)
  prepareBundle()
}
