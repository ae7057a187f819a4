import { type DataType, DataTypes, type ModelAttributeColumnOptions } from 'sequelize'

import { declare } from '../fields/declaration.js'
import type { TranslatedOptions } from '../fields/options.js'
import { type AllowList, checkAllowList, EDITOR_ALLOW_LIST } from './html/allow-list.js'
import { sanitizerFor } from './html/sanitize.js'

export interface TranslatedHtmlOptions extends TranslatedOptions<string> {
  /** Default: `DataTypes.TEXT`, which holds 64 kB on MariaDB. */
  type?: DataType
  /** Makes this field's allow-list from the default one, which keeps what AdminJS's editor produces. */
  allow?: (defaults: AllowList) => AllowList
}

/**
 * Declares rich text per language. Whatever is not on the allow-list is removed from every write.
 *
 * @example
 * sequelize.define('Article', { body: translatedHtml() })
 */
export function translatedHtml(options: TranslatedHtmlOptions = {}): ModelAttributeColumnOptions {
  const { type = DataTypes.TEXT, allow } = options
  const allowed =
    typeof allow === 'function' ? allow(structuredClone(EDITOR_ALLOW_LIST)) : (allow ?? EDITOR_ALLOW_LIST)
  return declare(type, options, {
    name: 'html',
    capabilities: { isHtml: true },
    options: ['type', 'allow'],
    parse: sanitizerFor(allowed),
    install: (field) => checkAllowList(field.place, allowed),
  })
}
