import { ValidationError } from 'adminjs'

import { describeProblem, type Problem } from '../../field/problem.js'
import { NOTICES } from '../contract.js'

/** AdminJS answers this with an empty list and a notice, where most other errors are an HTTP 500. */
export function badQuery(part: 'filter' | 'order', name: string, problem: Problem): ValidationError {
  const error = { type: problem.code, message: `${name} ${describeProblem(problem)}` }
  return new ValidationError({ [name]: error }, { message: NOTICES[part] })
}
