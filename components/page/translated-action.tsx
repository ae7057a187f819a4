import { Loader } from '@adminjs/design-system'
import { type ActionProps, Edit, List, New, Show } from 'adminjs'
import { type ComponentType, type ReactElement, useMemo } from 'react'

import { type ActionSettings, SETTINGS_KEY } from '../../src/admin/contract.js'
import { FormStateProvider } from '../form/form-state.js'
import { Fragment, h } from '../jsx.js'
import { TranslatedList } from '../list/translated-list.js'
import { type Page, toFormPage, withSwitcher } from './form-page.js'
import { HeaderSlot } from './header-slot.js'
import { HostFixes } from './host-fixes.js'
import LanguageSwitcher from './language-switcher.js'
import { useCurrentLanguages } from './use-current-languages.js'
import { usePageLanguage } from './use-page-language.js'
import { usePageLocks } from './use-page-locks.js'
import { useShownRecord } from './use-shown-record.js'

type ActionComponent = ComponentType<ActionProps>

declare const AdminJS: { UserComponents: Record<string, ActionComponent | undefined> }

const HOST_COMPONENTS: Record<string, ActionComponent> = { list: List, show: Show, edit: Edit, new: New }

/** List, show, edit and new: the switcher, and AdminJS's or the app's own component for the action. */
export default function TranslatedAction(props: ActionProps): ReactElement | null {
  const { action, resource } = props
  const readOnlyWhenNew = useCurrentLanguages(resource, action.name)
  usePageLocks(props, readOnlyWhenNew)
  const language = usePageLanguage(resource)
  const record = useShownRecord(props, language)

  const { component: own }: ActionSettings = action.custom?.[SETTINGS_KEY] ?? {}
  const hasSwitcherInside = action.showInDrawer && !own && action.name !== 'list'
  const page = useMemo((): Page => {
    const isForm = action.name === 'edit' || action.name === 'new'
    const derived = isForm ? toFormPage({ resource, action }) : { resource, action }
    return hasSwitcherInside ? withSwitcher(derived) : derived
  }, [resource, action, hasSwitcherInside])

  const Component = own ? AdminJS.UserComponents[own] : HOST_COMPONENTS[action.name]
  if (!Component)
    throw new Error(`The component "${own}" is not bundled. Add it to AdminJS's componentLoader.`)
  if (!language) return null
  const isNew = action.name === 'new'
  // What was typed into a language before it turned read-only could be neither saved nor removed.
  if (isNew && !readOnlyWhenNew) return <Loader />

  return (
    <>
      <HostFixes />
      {!hasSwitcherInside && (
        <HeaderSlot resource={resource} action={action} place="top">
          <LanguageSwitcher resource={resource} isInHeader />
        </HeaderSlot>
      )}
      {action.name === 'list' ? (
        <TranslatedList {...props} language={language} component={Component} />
      ) : (
        <FormStateProvider
          key={`${resource.id} ${record?.id}`}
          resource={resource}
          readOnlyLanguages={isNew ? readOnlyWhenNew : undefined}
        >
          <Component {...props} {...page} record={record} />
        </FormStateProvider>
      )}
    </>
  )
}
