/** Asks the table which records have, or have had, some slugs. Deleted records count too. */
import { DatabaseError, Op } from 'sequelize'
import type { Row } from '../../../field/row.js'
import type { CallOptions, Instance } from '../../host/types.js'
import { isTranslated, listRuleObjects } from '../../schema/rules.js'
import { FieldSql } from '../../sql/field-sql.js'
import { listFormerSlugs, SlugHistory } from '../../tracking/history.js'
import type { Slugs } from './slugs.js'

export interface Claim {
  slug: string
  /** The record, as `Slugs.identify` names it. */
  owner: string
  isFormer: boolean
}

export interface ClaimQuery {
  language: string
  scope: Row
  candidates: readonly string[]
}

const HISTORY = 'tf_history'

export async function readClaims(slugs: Slugs, query: ClaimQuery, options: CallOptions): Promise<Claim[]> {
  const present = await readPresentClaims(slugs, query, options)
  // The history is read second, so that a slug which moves there meanwhile is found in one of the two.
  return [...present, ...(await readFormerClaims(slugs, query, options))]
}

async function readPresentClaims(
  slugs: Slugs,
  { language, scope, candidates }: ClaimQuery,
  options: CallOptions,
): Promise<Claim[]> {
  const { field, fields, model } = slugs
  const { dialect, storage } = field
  const attribute = field.attribute(language)
  const read = (getSlug: (alias: string | undefined) => string): Promise<Instance[]> =>
    slugs.stored(options, {
      where: {
        [Op.and]: [scope, new FieldSql(fields, (alias) => dialect.slugs.isAnyOf(getSlug(alias), candidates))],
      },
      attributes: [...model.primaryKeyAttributes, attribute],
    })
  const readByValue = (): Promise<Instance[]> =>
    read((alias) => storage.indexed(language, alias) ?? storage.value(language, alias))

  const column = storage.indexed(language) ? undefined : findKeyColumn(slugs, language)
  const rows = await (column
    ? read((alias) => dialect.column(column, alias)).catch((error: unknown) => {
        // The table has not been given its unique rule yet.
        if (error instanceof DatabaseError && error.message.includes(`${column}' in`)) return readByValue()
        throw error
      })
    : readByValue())
  return rows.map((row) => ({
    slug: String(row.dataValues[attribute]),
    owner: slugs.identify(row),
    isFormer: false,
  }))
}

/** The indexed column that the database computes for a language's unique rule, where it needs one. */
function findKeyColumn({ field, fields, model, scope }: Slugs, language: string): string | undefined {
  const found = listRuleObjects(fields, model.getTableName()).find(({ rule: { kind, parts } }) => {
    const last = parts.at(-1) ?? ''
    const isOwn = isTranslated(last) && last.field === field && last.language === language
    return kind === 'unique' && isOwn && parts.length === scope.length + 1
  })
  return found && field.dialect.slugs.findKeyColumn(found.name, found.rule.parts.length, found.create)
}

async function readFormerClaims(
  slugs: Slugs,
  { language, scope, candidates }: ClaimQuery,
  options: CallOptions,
): Promise<Claim[]> {
  const { field, fields, model } = slugs
  if (!field.keepsHistory) return []
  const history = new SlugHistory(field)
  const rows = await slugs.stored(options, {
    where: {
      [Op.and]: [scope, new FieldSql(fields, (alias) => history.mayHaveAny(language, candidates, alias))],
    },
    attributes: [
      ...model.primaryKeyAttributes,
      [new FieldSql(fields, (alias) => history.stored(alias)), HISTORY],
    ],
  })
  const wanted = new Set(candidates)
  return rows.flatMap((row) =>
    listFormerSlugs(String(row.dataValues[HISTORY]), language)
      .filter((slug) => wanted.has(slug))
      .map((slug) => ({ slug, owner: slugs.identify(row), isFormer: true })),
  )
}
