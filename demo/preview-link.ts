// On a record's page: a link to the site with its drafts. AdminJS bundles this file for the browser.
import { Link, ValueGroup } from '@adminjs/design-system'
import type { ShowPropertyProps } from 'adminjs'
import { createElement } from 'react'

/** The address names no language, so the site takes the admin's content language from its cookie. */
export default function PreviewLink({ record: { id, params } }: ShowPropertyProps) {
  const page = params.slug ? `articles/${encodeURIComponent(params.slug)}` : `help#question-${id}`
  const link = createElement(
    Link,
    { href: `/admin/preview/${page}`, variant: 'primary' },
    'Preview on the site',
  )
  return createElement(ValueGroup, { label: 'Preview' }, link)
}
