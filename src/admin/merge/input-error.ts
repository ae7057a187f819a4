import type { RecordError } from 'adminjs'

import { describeProblem, type Problem } from '../../field/problem.js'

/** The key of an error that belongs to no input. AdminJS takes a record for saved unless it has an error under some key. */
export const WHOLE_RECORD = 'record'

/** The browser words an error anew from its type and options; the message is for other clients. */
export function inputError(name: string, problem: Problem, options?: object): RecordError {
  const error = { type: problem.code, message: `${name} ${describeProblem(problem)}` }
  return (problem.options ?? options)
    ? Object.assign(error, { options: { ...problem.options, ...options } })
    : error
}
