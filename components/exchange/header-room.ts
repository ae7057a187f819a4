/**
 * AdminJS draws a resource's own buttons over the breadcrumbs where both do not fit, as on a phone. That row is
 * on every page of the resource and in none of the plugin's components, so the rule is the document's.
 */
import { EXPORT_ACTION, IMPORT_ACTION } from '../../src/admin/contract.js'

const buttons = [EXPORT_ACTION, IMPORT_ACTION].map((name) => `[data-testid=action-${name}]`).join()

const style = document.createElement('style')
style.textContent = `.adminjs_ActionHeader > :first-child:has(${buttons}) { flex-wrap: wrap; gap: 8px 16px }`
document.head.append(style)
