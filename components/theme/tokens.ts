/** The theme's values, for CSS templates: `gap: ${space.md}`. */
import type { theme as defaultTheme } from '@adminjs/design-system'

export type Theme = typeof defaultTheme

export type Token = (props: { theme: Theme }) => string

export function tokens<const Name extends string>(
  names: readonly Name[],
  read: (theme: Theme, name: Name) => string,
): Record<Name, Token> {
  const entries = names.map((name): [Name, Token] => [name, ({ theme }) => read(theme, name)])
  // `fromEntries` forgets the names of its keys.
  return Object.fromEntries(entries) as Record<Name, Token>
}

export const space = tokens(['xs', 'sm', 'md', 'lg', 'xl'], (theme, name) => theme.space[name])

export const fontSize = tokens(['xs', 'sm', 'default', 'lg'], (theme, name) => theme.fontSizes[name])

export const font: Token = ({ theme }) => theme.font

export const bold: Token = ({ theme }) => String(theme.fontWeights.bold)
