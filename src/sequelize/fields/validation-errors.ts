/** The plugin's problems in the shape of Sequelize's validation errors, and back. */
import { ValidationError, ValidationErrorItem } from 'sequelize'

import { describeProblem, isProblemCode, type Problem } from '../../field/problem.js'
import { asRecord } from '../host/access.js'
import type { Instance } from '../host/types.js'
import type { ModelFields } from './registry.js'

/** Thrown by a validator. Sequelize keeps it as the error item's `original`. */
export class ProblemError extends Error {
  constructor(
    owner: string,
    attribute: string,
    readonly problem: Problem,
  ) {
    super(`${owner}.${attribute} ${describeProblem(problem)}`)
  }
}

export interface ProblemReport {
  owner: string
  attribute: string
  problem: Problem
  value?: unknown
  record?: Instance | undefined
  /** In place of the problem's own message. */
  message?: string | undefined
}

/** The type and key that Sequelize gives the same problem on an ordinary attribute. */
const USUAL: Partial<Record<Problem['code'], [type: string, key: string]>> = {
  required: ['notNull Violation', 'is_null'],
  unique: ['unique violation', 'not_unique'],
}

export function errorItem({
  owner,
  attribute,
  problem,
  value,
  record,
  message,
}: ProblemReport): ValidationErrorItem {
  const original = new ProblemError(owner, attribute, problem)
  const [type, key] = USUAL[problem.code] ?? ['Validation error', problem.code]
  // The constructor's types ask for more than it needs.
  const Item = ValidationErrorItem as new (...parts: unknown[]) => ValidationErrorItem
  const item = new Item(message ?? original.message, type, attribute, value, record && asRecord(record), key)
  return Object.assign(item, { original })
}

export function validationError(reports: readonly ProblemReport[]): ValidationError {
  return new ValidationError('', reports.map(errorItem))
}

/** The problem behind an error item, unless it comes from the user's own validator or message. */
export function findProblem(item: ValidationErrorItem): Problem | undefined {
  const { original } = item as { original?: unknown }
  if (item.validatorKey === 'is_null' && item.message.endsWith(' cannot be null')) return { code: 'required' }
  if (item.validatorKey === 'not_unique' && item.message.endsWith(' must be unique'))
    return { code: 'unique' }
  if (item.validatorKey === 'not_a_string') return { code: 'notText' }
  if (original instanceof ProblemError)
    return original.message === item.message ? original.problem : undefined
  return isProblemCode(item.validatorKey) && !original ? { code: item.validatorKey } : undefined
}

/** Makes `error.get('title')` find the items of all its languages. Their paths stay as they are. */
export function withBareNames(error: unknown, fields: ModelFields): unknown {
  if (!(error instanceof ValidationError)) return error
  // An object in a text attribute is also reported under the bare name, and by the check of its type.
  const objects = error.errors.filter(({ validatorKey }) => validatorKey === 'not_a_string')
  const isRepeat = (item: ValidationErrorItem): boolean =>
    objects.includes(item)
      ? fields.bare(item.path ?? '') !== undefined
      : findProblem(item)?.code === 'notText' && objects.some(({ path }) => path === item.path)
  const items = error.errors.filter((item) => !isRepeat(item))
  if (items.length < error.errors.length) error.message = new ValidationError('', items).message
  error.errors.splice(0, Infinity, ...items)
  const get = (name: string): ValidationErrorItem[] =>
    error.errors.filter(({ path }) => path === name || fields.find(path ?? '')?.field.name === name)
  return Object.defineProperty(error, 'get', { value: get, configurable: true, writable: true })
}
