import { isDeepStrictEqual } from 'node:util'
import { type FindOptions, type Model, type ModelStatic, Op, type WhereOptions } from 'sequelize'
import { refuseUnknownOptions, UsageError } from '../../../field/errors.js'
import { parseValue } from '../../../field/value-type.js'
import type { ModelField } from '../../fields/model-field.js'
import {
  CONTEXT_OPTIONS,
  getLanguageContext,
  type ModelFields,
  requireFields,
} from '../../fields/registry.js'
import { asInstance, asModel } from '../../host/access.js'
import type { ReadOptions } from '../../model/describe.js'
import { FieldSql } from '../../sql/field-sql.js'
import { withinScope } from '../../sql/model-scope.js'
import { SlugHistory } from '../../tracking/history.js'
import { listOtherForms } from './text.js'

export interface FindBySlugOptions
  extends Pick<FindOptions, 'where' | 'include' | 'paranoid' | 'transaction' | 'logging'>, ReadOptions {
  /** The slug's name, where the model has several. */
  field?: string
}

export interface SlugMatch<Found> {
  record: Found
  /** Whether the record has another slug for this reader, to which the page should redirect. */
  moved: boolean
}

const OPTIONS = [...CONTEXT_OPTIONS, 'field', 'where', 'include', 'paranoid', 'transaction', 'logging']

/**
 * With a limit, a planner would walk the primary key in the hope of an early match, and pass over the history's
 * index. Few rows have had a slug. `findOne` takes null for no limit, which its types do not say.
 */
const WITHOUT_LIMIT: object = { limit: null }

function chooseSlugField({ all, model }: ModelFields, name: string | undefined): ModelField {
  const slugs = all.filter((field) => field.kind?.name === 'slug')
  const [field, ...others] = slugs.filter((each) => name === undefined || each.name === name)
  if (field && others.length === 0) return field
  if (slugs.length === 0)
    throw new UsageError(model.name, 'it has no slug. Declare one with translatedSlug().')
  throw new UsageError(
    model.name,
    `findBySlug needs "field", one of: ${slugs.map((each) => each.name).join(', ')}.`,
  )
}

/**
 * Finds the record that a slug stands for: in the reader's language, formerly, or in any other language.
 *
 * @example
 * const found = await findBySlug(Article, request.params.slug)
 * if (found?.moved) response.redirect(301, `/articles/${encodeURIComponent(found.record.slug)}`)
 */
export async function findBySlug<Found extends Model>(
  model: ModelStatic<Found>,
  slug: string,
  options: FindBySlugOptions = {},
): Promise<SlugMatch<Found> | null> {
  const fields = requireFields(asModel(model))
  refuseUnknownOptions(`${fields.model.name}, findBySlug`, options, OPTIONS)
  const { field: name, ...query } = options
  const field = chooseSlugField(fields, name)
  if (typeof slug !== 'string') throw new UsageError(field.place, 'findBySlug takes the slug as text.')
  const record = await findClaimant(model, field, slug, query)
  if (!record) return null

  const shown = field.shownValue(asInstance(record).dataValues, getLanguageContext(options))
  if (typeof shown !== 'string' || shown === slug) return { record, moved: false }
  // A slug that is shown by fallback can lead to another record. This one then stays at the address that was asked for.
  const reached = await findClaimant(model, field, shown, query)
  return { record, moved: isDeepStrictEqual(reached?.where(), record.where()) }
}

/** The record with the strongest claim to a slug. */
async function findClaimant<Found extends Model>(
  model: ModelStatic<Found>,
  field: ModelField,
  slug: string,
  options: Omit<FindBySlugOptions, 'field'>,
): Promise<Found | null> {
  if (slug === '' || slug.includes('/') || parseValue(field.type, slug.normalize('NFC')).problem) return null

  const fields = requireFields(asModel(model))
  const { where = {}, ...passed } = options
  const { dialect, languages } = field
  const context = getLanguageContext(options)
  const flags = field.getFlags(context)
  const own = field.chain({ ...context, fallback: false })
  const chain = field.chain(context)
  const history = new SlugHistory(field)
  const forms = [slug, ...listOtherForms(slug)]
  const isShownBy = (read: readonly string[], alias: string | undefined): string =>
    field.kind?.lookup?.(field, [slug], read, asModel(model).getTableName(), alias, context) ?? ''
  const hadIt = (language: string, alias: string | undefined): string =>
    dialect.allOf([
      history.hasAny(language, forms, alias),
      ...(flags ? [flags.isSetSql(language, alias)] : []),
    ])
  const listOthers = (among: readonly string[], known: readonly string[]): string[] =>
    among.filter((each) => !known.includes(each))
  const ifHistory = (among: readonly string[]): readonly string[] => (field.keepsHistory ? among : [])

  // The strongest claim comes first. Each is a test, and the languages in which it is tried.
  const hasIt: typeof hadIt = (language, alias) => isShownBy([language], alias)
  const isFallback: typeof hadIt = (_language, alias) => isShownBy(chain, alias)
  const claims = [
    { test: hasIt, among: own, isCurrent: true },
    { test: hadIt, among: ifHistory(own) },
    { test: isFallback, among: listOthers(chain, own).slice(0, 1), isCurrent: true },
    { test: hasIt, among: listOthers(chain, own) },
    { test: hasIt, among: listOthers(languages, chain) },
    { test: hadIt, among: ifHistory(listOthers(languages, own)) },
  ]
  for (const { test, among, isCurrent = false } of claims.filter((claim) => claim.among.length > 0)) {
    const matches = new FieldSql(fields, (alias) =>
      dialect.anyOf(among.map((language) => test(language, alias))),
    )
    // A record without a slug for this reader has no address to lead to.
    const hasAddress = isCurrent ? {} : { [field.name]: { [Op.ne]: null } }
    const record = await model.findOne({
      ...passed,
      where: withinScope(asModel(model), where, matches, hasAddress) as WhereOptions,
      order: [...model.primaryKeyAttributes],
      ...(test === hadIt && WITHOUT_LIMIT),
    })
    if (record) return record
  }
  return null
}
