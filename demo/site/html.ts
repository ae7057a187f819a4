// Stands in for a template engine: every value is escaped, unless it is itself made by `html`.
class Markup {
  constructor(readonly text: string) {}
}

function render(value: unknown): string {
  if (value instanceof Markup) return value.text
  if (Array.isArray(value)) return value.map(render).join('')
  return String(value ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function html(parts: TemplateStringsArray, ...values: unknown[]) {
  return new Markup(String.raw({ raw: parts }, ...values.map(render)))
}

export const trusted = (text: string) => new Markup(text)
