import { Box, Text } from '@adminjs/design-system'
import { createElement, type ReactElement, type ReactNode, useMemo } from 'react'

import { h } from '../jsx.js'

const TAGS =
  /^(p|h[1-6]|br|hr|div|blockquote|pre|code|[ou]l|li|strong|em|[abisu]|su[bp]|span|bd[io]|ruby|r[bpt]|rtc|img|table|caption|t[dhr]|thead|tbody|tfoot)$/

/** Only known elements and attributes are made, so nothing in a stored value can run. */
function toReact(node: Node, key: number): ReactNode {
  if (!(node instanceof HTMLElement)) return node instanceof globalThis.Text ? node.data : null
  const tag = node.localName
  if (tag === 'script' || tag === 'style') return null
  const children = [...node.childNodes].map(toReact)
  if (!TAGS.test(tag)) return children

  const read = (name: string): string | undefined => node.getAttribute(name) ?? undefined
  const address = (name: string): string | undefined =>
    /^(https?:|mailto:|tel:|[^:]*([/?#]|$))/i.test(read(name) ?? ':') ? read(name) : undefined
  const props = {
    key,
    ...Object.fromEntries(
      ['lang', 'dir', 'title', 'alt', 'width', 'height', 'start', 'colSpan', 'rowSpan'].map((name) => [
        name,
        read(name),
      ]),
    ),
    href: address('href'),
    src: address('src'),
    style: { textAlign: node.style.textAlign },
  }
  return createElement(tag, props, ...children)
}

/** AdminJS's own view removes `lang`, `dir` and alignment, and shows the tags of ruby as text. */
export function losesMarkupInHost(html: string): boolean {
  return /<ruby|\s(lang|dir)=|text-align/.test(html)
}

export function RichTextValue({ html }: { html: string }): ReactElement {
  const content = useMemo(
    () => [...new DOMParser().parseFromString(html, 'text/html').body.childNodes].map(toReact),
    [html],
  )
  return (
    <Box py="xl" px={['lg', 'xl']} border="default">
      <Text>{content}</Text>
    </Box>
  )
}
