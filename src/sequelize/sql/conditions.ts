/** Conditions on a translated name. Sequelize writes the comparison, and the name's expression goes into it. */
import { randomBytes } from 'node:crypto'
import { Op, Utils } from 'sequelize'
import { UsageError } from '../../field/errors.js'
import { isMissing } from '../../field/missing.js'
import { isPlainObject } from '../../field/row.js'
import type { ModelField } from '../fields/model-field.js'
import { getLanguageChain } from '../fields/registry.js'
import type { QueryGenerator } from '../host/types.js'
import { readSql, type Scope, type Target } from './scope.js'

/** Stands for the column while Sequelize writes SQL around it. It is random, so that no user's text has it. */
const PLACEHOLDER = `tf_${randomBytes(12).toString('hex')}`

/** These operators are false or NULL for a missing value. */
const POSITIVE_OPERATORS: symbol[] = [
  ...[Op.eq, Op.in, Op.gt, Op.gte, Op.lt, Op.lte, Op.between],
  ...[Op.like, Op.iLike, Op.startsWith, Op.endsWith, Op.substring, Op.regexp, Op.iRegexp],
]

const EQUALITY_OPERATORS: symbol[] = [Op.eq, Op.ne, Op.is, Op.not]

/** Has Sequelize write SQL about a column, then puts an expression in that column's place. */
export function substituteColumn(
  generator: QueryGenerator,
  sql: string,
  write: (column: string) => string,
): string {
  return write(PLACEHOLDER).replaceAll(generator.quoteIdentifier(PLACEHOLDER), () => sql)
}

export function conditionSql(
  generator: QueryGenerator,
  target: Target,
  given: unknown,
  scope: Scope,
): string {
  const { field, language, table } = target
  const { dialect, storage } = field
  if (given === undefined) throw new UsageError(field.place, 'a condition compares it with undefined.')
  const condition = isPlainObject(given) ? generator._replaceAliases(given) : given
  if (field.type.kind !== 'other') refuseLanguageMap(field, condition)

  const compare = (sql: string, operand: unknown): string =>
    substituteColumn(generator, sql, (column) => {
      const definition = field.model.rawAttributes[field.attribute(language ?? field.primary)]
      return `(${generator.whereItemQuery(column, operand, { field: definition }) || '1 = 1'})`
    })
  const readsEmptyText = language === undefined && field.emptyValue === ''
  const exact = (): string =>
    compare(readSql(target, scope), readsEmptyText ? condition : emptyToNull(condition))

  const context = language === undefined ? (target.context ?? scope.context) : { drafts: true }
  const chain = getLanguageChain(target, context)
  const seesColumns = !scope.isGrouped && !(table.isInSubquery && scope.hoist)
  if (!seesColumns || chain.length === 0 || field.isPublishing || !rejectsMissing(condition)) return exact()

  const texts = listEqualTexts(condition)
  if (field.kind?.lookup && texts)
    return field.kind.lookup(field, texts, chain, table.model.getTableName(), table.alias, context)

  // An index is on one language's stored value, and cannot serve an expression over it.
  // So the condition is repeated on each stored value, which changes no result.
  // On PostgreSQL, a value that is not among an ENUM's choices would be an error there.
  const stored =
    field.type.kind === 'choice' ? [] : chain.flatMap((each) => storage.indexed(each, table.alias) ?? [])
  if (stored.length === 0 || stored.join() === readSql(target, scope)) return exact()
  const indexable = dialect.anyOf(stored.map((sql) => compare(sql, condition)))
  return texts && chain.length === 1 && !field.getFlags(context)
    ? indexable
    : dialect.allOf([exact(), indexable])
}

export function anyLanguageSql(
  generator: QueryGenerator,
  target: Target,
  condition: unknown,
  scope: Scope,
): string {
  const { dialect, languages } = target.field
  const operand = condition instanceof Utils.SequelizeMethod ? { [Op.eq]: condition } : condition
  // Only the bare name hides a draft.
  const toOwnValue = (language: string): Target =>
    target.field.getFlags(target.context)
      ? { ...target, context: { language, fallback: false } }
      : { ...target, language }
  const tests = languages.map((language) => conditionSql(generator, toOwnValue(language), operand, scope))
  // A test of a missing value is NULL, and so is its negation. This makes it false, and still suits an index.
  return dialect.anyOf(tests.map((test) => dialect.allOf([test, dialect.anyPresent([test])])))
}

function rejectsMissing(condition: unknown): boolean {
  if (!isPlainObject(condition)) {
    return [condition].flat().every((value) => !isMissing(value) && typeof value !== 'object')
  }
  const operators = Reflect.ownKeys(condition)
  const isPositive = (operator: string | symbol): boolean =>
    POSITIVE_OPERATORS.includes(operator as symbol) && rejectsMissing(condition[operator])
  return operators.length > 0 && operators.every(isPositive)
}

/** The texts that a condition asks for, if it is a plain equality or a list of them. */
function listEqualTexts(condition: unknown): string[] | undefined {
  const isSingle = isPlainObject(condition) && Reflect.ownKeys(condition).length === 1
  const values = [isSingle ? (condition[Op.eq] ?? condition[Op.in]) : condition].flat()
  return values.every((each) => typeof each === 'string') ? values : undefined
}

/** Refuses a map among the operands, as in `{ [Op.contains]: { de: 'Katze' } }`. */
function refuseLanguageMap(field: ModelField, condition: unknown): void {
  if (!isPlainObject(condition)) return
  const [tag] = Object.keys(condition)
  if (tag !== undefined) {
    const remedy = `Use names like ${field.attribute(tag)}.`
    throw new UsageError(field.place, `a condition cannot be a map of languages. ${remedy}`)
  }
  for (const operator of Object.getOwnPropertySymbols(condition)) {
    for (const operand of [condition[operator]].flat()) refuseLanguageMap(field, operand)
  }
}

/** `''` is one way to say missing, and in SQL a missing value is always NULL. */
function emptyToNull(condition: unknown): unknown {
  if (!isPlainObject(condition)) return condition === '' ? null : condition
  const entries = Object.getOwnPropertySymbols(condition).map((operator) => {
    const operand = condition[operator]
    const isJunction = operator === Op.or || operator === Op.and
    if (isJunction && Array.isArray(operand)) return [operator, operand.map(emptyToNull)]
    return [operator, isJunction || EQUALITY_OPERATORS.includes(operator) ? emptyToNull(operand) : operand]
  })
  return { ...condition, ...Object.fromEntries(entries) }
}
