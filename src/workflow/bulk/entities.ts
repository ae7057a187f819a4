/** Some services escape plain text as if it were HTML, and some do so twice. */
import { getText, parseHtml } from '../../field/html-tree.js'

const ENTITY = /&(?:amp;){0,3}(#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/gi

function decodeEntity(entity: string): string {
  const text = getText(parseHtml(entity))
  // A parser reads the unknown "&notes;" as "¬es;".
  return text.length > 1 && text.endsWith(';') ? entity : text
}

/** Turns entities into their characters, except those that the source spells out too. */
export function repairEntities(source: string, answer: string): string {
  const repairs = new Map(source.match(ENTITY)?.map((entity) => [entity, entity]))
  return answer.replace(ENTITY, (found, name: string) => {
    const entity = `&${name};`
    if (!repairs.has(entity)) repairs.set(entity, decodeEntity(entity))
    return repairs.get(found) ?? repairs.get(entity) ?? found
  })
}
