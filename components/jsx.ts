import { createElement, Fragment as ReactFragment } from 'react'

/**
 * What JSX compiles to, by tsconfig.json. React is outside AdminJS's bundle, so the minifier cannot shorten
 * `React.createElement`. Under these names it can, which saves 8 kB.
 */
export const h = createElement
export const Fragment = ReactFragment
