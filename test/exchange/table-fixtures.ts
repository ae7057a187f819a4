import type { Export, Reading, Unit, Vocabulary, Writer } from '../../src/exchange/format.js'

export function vocabularyOf(...languages: string[]): Vocabulary {
  const field = (name: string, label: string) => ({
    name,
    label,
    languages: languages.map((tag) => ({ tag, attribute: `${name}_${tag}`, label: `${label} [${tag}]` })),
  })
  return {
    resources: ['Post'],
    languages,
    key: 'postId',
    fields: [field('title', 'Title'), field('body', 'Main text')],
  }
}

export const vocabulary = vocabularyOf('en', 'de', 'fr', 'cs', 'ru')

export function unit(values: Partial<Unit> = {}): Unit {
  const texts = {
    resource: 'Post',
    id: '1',
    field: 'title',
    source: 'Hello',
    target: 'Hallo',
    revision: 'de.abc.def',
  }
  return { ...texts, status: 'translated', maxLength: undefined, isHtml: false, ...values }
}

export function job(units: Iterable<Unit>, target = 'de'): Export {
  async function* stream() {
    yield* units
  }
  return { resources: ['Post'], source: 'en', target, units: stream() }
}

export async function written(write: Writer, units: Iterable<Unit>, target?: string): Promise<Buffer> {
  const chunks = []
  for await (const chunk of write(job(units, target))) chunks.push(Buffer.from(chunk))
  return Buffer.concat(chunks)
}

/** A line for each entry, then for each problem. */
export const summary = ({ entries, problems }: Reading): string[] => [
  ...entries.map(({ id, field, language, text }) => `${id} ${field} ${language} ${text}`),
  ...problems.map(({ row, code }) => `${code} in ${row}`),
]
