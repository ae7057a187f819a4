import { collatedPage } from './collated-page.js'
import { deepPage } from './deep-page.js'
import { findAll } from './find-all.js'
import { firstPage } from './first-page.js'
import type { Measurement } from './measurement.js'
import { publicPage } from './public-page.js'
import { save } from './save.js'
import { search } from './search.js'
import { untranslated } from './untranslated.js'

/** In the order of running. Memory is a process's peak so far, so the hungry `findAll` comes last. */
export const measurements: Measurement[] = [
  firstPage,
  deepPage,
  collatedPage,
  publicPage,
  search,
  save,
  untranslated,
  findAll,
]
