import { type ActionProps, Edit, List, New, Show } from 'adminjs'
import React, { type ComponentType, type ReactElement, useMemo } from 'react'

import { type ActionSettings, SETTINGS_KEY } from '../../src/admin/feature/contract.js'
import { TranslatedList } from '../list/translated-list.js'
import { formPage, type Page, withSwitcher } from './form-page.js'
import LanguageSwitcher from './language-switcher.js'
import { useCurrentLanguages } from './use-current-languages.js'
import { usePageLanguage } from './use-page-language.js'
import { useShownRecord } from './use-shown-record.js'

type ActionComponent = ComponentType<ActionProps>

declare const AdminJS: { UserComponents: Record<string, ActionComponent | undefined> }

const HOST_COMPONENTS: Record<string, ActionComponent> = { list: List, show: Show, edit: Edit, new: New }

/** List, show, edit and new: the switcher, and AdminJS's or the app's own component for the action. */
export default function TranslatedAction(props: ActionProps): ReactElement | null {
  const { action, resource } = props
  useCurrentLanguages(resource, action.name)
  const language = usePageLanguage(resource)
  const record = useShownRecord(props, language)

  const { component: own }: ActionSettings = action.custom?.[SETTINGS_KEY] ?? {}
  const hasSwitcherInside = action.showInDrawer && !own && action.name !== 'list'
  const page = useMemo((): Page => {
    const isForm = action.name === 'edit' || action.name === 'new'
    const derived = isForm ? formPage({ resource, action }) : { resource, action }
    return hasSwitcherInside ? withSwitcher(derived) : derived
  }, [resource, action, hasSwitcherInside])

  const Component = own ? AdminJS.UserComponents[own] : HOST_COMPONENTS[action.name]
  if (!Component)
    throw new Error(`The component "${own}" is not bundled. Add it to AdminJS's componentLoader.`)
  if (!language) return null

  return (
    <>
      {!hasSwitcherInside && <LanguageSwitcher resource={resource} />}
      {action.name === 'list' ? (
        <TranslatedList {...props} language={language} component={Component} />
      ) : (
        <Component {...props} {...page} record={record} />
      )}
    </>
  )
}
