/**
 * AdminJS's rich-text editor drops all markup that it has no extension for. These extensions keep what languages
 * need. They are plain objects of the shape that Tiptap reads, since its own classes would be bundled a second time.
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
    parseHTML: () => [{ tag: selector }],
    renderHTML: ({ HTMLAttributes }: Rendering) => [tag, HTMLAttributes, 0],
    ...config,
  })
}

const MARKS = ['bdi', 'bdo', 'u', 'sub', 'sup']
const RUBY = ['ruby', 'rb', 'rp', 'rt', 'rtc']

const HOST_TYPES =
  'paragraph heading blockquote bulletList orderedList listItem codeBlock table tableRow tableCell tableHeader image link bold italic strike code'

export const LANGUAGE_EXTENSIONS = [
  // Spans can be inside each other.
  createElement('mark', 'span', { excludes: '' }, 'span[lang],span[dir],span[translate]'),
  ...MARKS.map((tag) => createElement('mark', tag)),
  ...RUBY.map((tag) => createElement('node', tag, { inline: true, group: 'inline', content: 'inline*' })),
  createExtension('extension', 'languageAttributes', {
    addGlobalAttributes: () => [
      {
        types: [...HOST_TYPES.split(' '), 'span', ...MARKS, ...RUBY],
        attributes: { lang: {}, dir: {}, translate: {} },
      },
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
