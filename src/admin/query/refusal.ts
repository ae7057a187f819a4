import { ValidationError } from 'adminjs'

import { describeProblem, type Problem } from '../../field/problem.js'
import { LIST_NOTICES } from '../feature/contract.js'

/** AdminJS answers this with an empty list and a notice, where most other errors are an HTTP 500. */
export function badQuery(part: keyof typeof LIST_NOTICES, name: string, problem: Problem): ValidationError {
  const error = { type: problem.code, message: `${name} ${describeProblem(problem)}` }
  return new ValidationError({ [name]: error }, { message: LIST_NOTICES[part] })
}
