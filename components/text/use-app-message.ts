import { useTranslation } from 'adminjs'

/** Translates an app's error message. It can quote what was typed, so i18next gets it only as a key that exists. */
export function useAppMessage(resourceId: string): (message: string) => string {
  const { i18n } = useTranslation()
  return (message) => {
    const keys = [`resources.${resourceId}.messages.${message}`, `messages.${message}`]
    // AdminJS's own refusal names the action and the resource.
    return i18n.exists(keys) ? i18n.t(keys, { actionName: 'edit', resourceId }) : message
  }
}
