/**
 * The theme's colours. AdminJS's dark theme keeps most of the light one's greys and signal colours, which
 * cannot be read on it, so those are derived here from the colours that every theme has to set.
 */
import { type Theme, tokens } from './tokens.js'

const known = new Map<string, boolean>()

/** Whether the theme's text is bright. A canvas turns any CSS colour into `#rrggbb`. */
function isDark({ colors: { text } }: Theme): boolean {
  if (!known.has(text)) {
    const canvas = document.createElement('canvas').getContext('2d')
    if (canvas) canvas.fillStyle = text
    known.set(text, parseInt(String(canvas?.fillStyle).slice(3, 5), 16) > 127)
  }
  return known.get(text) === true
}

const mix = (one: string, percent: number, other: string): string =>
  `color-mix(in srgb, ${one} ${percent}%, ${other})`

/** Exactly as the theme has them. */
export const color = tokens(
  ['text', 'container', 'border', 'inputBorder', 'grey60', 'primary100', 'success', 'error'],
  (theme, name) => theme.colors[name],
)

/** For text and marks. */
export const ink = tokens(['grey80', 'primary100', 'success', 'warning', 'error'], (theme, name) =>
  isDark(theme) ? mix(theme.colors[name], 50, theme.colors.text) : theme.colors[name],
)

const TINTED = {
  grey20: 'grey60',
  primary20: 'primary100',
  successLight: 'success',
  warningLight: 'warning',
  errorLight: 'error',
} as const

/** For the background of `ink`. */
export const tint = tokens(
  ['grey20', 'primary20', 'successLight', 'warningLight', 'errorLight'],
  (theme, name) =>
    isDark(theme) ? mix(theme.colors[TINTED[name]], 20, theme.colors.container) : theme.colors[name],
)
