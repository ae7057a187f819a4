/** The plugin's actions on a whole list, which stand beside "Create new" and "Filter". */
import { Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { type ActionJSON, type ReduxState, type ResourceJSON, useTranslation, ViewHelpers } from 'adminjs'
import type { ReactElement } from 'react'
import { Link, useLocation } from 'react-router-dom'

import { EXPORT_ACTION, IMPORT_ACTION, JOBS } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import { findOwnAction } from '../settings.js'
import { Button } from '../theme/button.js'
import { space } from '../theme/tokens.js'

const NAMES = [...Object.values(JOBS).map(({ action }) => action), EXPORT_ACTION, IMPORT_ACTION]

/** An action that the app has put into a menu stays there. */
function listMovedActions(resource: ResourceJSON): ActionJSON[] {
  return NAMES.flatMap((name) => findOwnAction(resource, name) ?? []).filter(({ parent }) => !parent)
}

/**
 * AdminJS opens only visible actions, and draws each of them above the header of every page of its resource.
 * That row is in none of the plugin's components, so the rule that hides them is the document's.
 */
function hideFromTopRow(resources: readonly ResourceJSON[]): void {
  const buttons = resources.flatMap((resource) =>
    listMovedActions(resource).map(
      ({ name }) => `[data-css="${CSS.escape(`${resource.id}-${name}-button`)}"]`,
    ),
  )
  const style = document.createElement('style')
  style.textContent = `.adminjs_ActionHeader :is(${buttons.join()}) { display: none }`
  document.head.append(style)
}

hideFromTopRow((window as { REDUX_STATE?: ReduxState }).REDUX_STATE?.resources ?? [])

const Buttons = styled.div`
  display: flex;
  flex-wrap: wrap;
  margin: ${space.xl} 0 ${space.md};

  && > a {
    padding-inline: 12px;
  }

  @media (max-width: 576px) {
    margin: 0 0 -${space.md};
  }
`

export function ListActions({ resource }: { resource: ResourceJSON }): ReactElement {
  const { translateAction } = useTranslation()
  const { search } = useLocation()
  return (
    <Buttons>
      {listMovedActions(resource).map(({ name, label, icon, showInDrawer }) => (
        <Button
          key={name}
          as={Link}
          variant="text"
          data-testid={`list-action-${name}`}
          to={new ViewHelpers().resourceActionUrl({
            resourceId: resource.id,
            actionName: name,
            search: showInDrawer ? search : '',
          })}
        >
          {icon && <Icon icon={icon} />}
          {translateAction(label, resource.id)}
        </Button>
      ))}
    </Buttons>
  )
}
