/**
 * AdminJS's rich-text editor drops all markup that it has no extension for. These extensions keep what languages
 * need, edits, and the targets of links. They are plain objects of the shape that Tiptap reads, since its own classes would be bundled a second time.
 */
import { MEDIA_TAGS } from '../../src/field/html.js'

interface Rendering {
  HTMLAttributes: Record<string, string>
}

function createExtension(type: string, name: string, config: object): object {
  return { type, name, options: {}, storage: {}, config: { name, ...config } }
}

function createElement(type: 'mark' | 'node', tag: string, config: object = {}, selector = tag): object {
  return createExtension(type, tag, {
    // AdminJS's own extensions would take `del` for struck text.
    parseHTML: () => [{ tag: selector, priority: 60 }],
    renderHTML: ({ HTMLAttributes }: Rendering) => [tag, HTMLAttributes, 0],
    ...config,
  })
}

const MARKS = ['bdi', 'bdo', 'u', 'sub', 'sup', 'del', 'ins']
const RUBY = ['ruby', 'rb', 'rp', 'rt', 'rtc']

const HOST_TYPES =
  'paragraph heading blockquote bulletList orderedList listItem codeBlock table tableRow tableCell tableHeader image link bold italic strike code'

export const LANGUAGE_EXTENSIONS = [
  // Spans can be inside each other.
  createElement('mark', 'span', { excludes: '' }, 'span[lang],span[dir],span[translate],span[id]'),
  createElement('mark', 'a', {}, 'a[id]:not([href]),a[name]:not([href])'),
  // A mark cannot be empty.
  createExtension('node', 'target', {
    inline: true,
    group: 'inline',
    selectable: false,
    parseHTML: () => [{ tag: ':is(span[id], a[id], a[name]):empty:not([href])', priority: 70 }],
    renderHTML: ({ HTMLAttributes }: Rendering) => [HTMLAttributes.name ? 'a' : 'span', HTMLAttributes],
  }),
  ...MARKS.map((tag) => createElement('mark', tag)),
  ...RUBY.map((tag) => createElement('node', tag, { inline: true, group: 'inline', content: 'inline*' })),
  createExtension('extension', 'languageAttributes', {
    addGlobalAttributes: () => [
      {
        types: [...HOST_TYPES.split(' '), 'span', 'a', 'target', ...MARKS, ...RUBY],
        attributes: { lang: {}, dir: {}, translate: {}, id: { keepOnSplit: false } },
      },
      { types: ['link', 'a', 'target'], attributes: { name: {} } },
      { types: ['del', 'ins'], attributes: { cite: {}, datetime: {} } },
    ],
  }),
]

/** The media in some HTML that the editor drops, or whose address no reader could open. */
export function listDroppedMedia(html: string): string[] {
  const { body } = new DOMParser().parseFromString(html, 'text/html')
  const isKept = (element: Element): boolean =>
    element.localName === 'img' && !/^\s*(data|blob|file|cid):/i.test(element.getAttribute('src') ?? '')
  const dropped = [...body.querySelectorAll(MEDIA_TAGS.join())].filter((element) => !isKept(element))
  return [...new Set(dropped.map((element) => element.localName))]
}
