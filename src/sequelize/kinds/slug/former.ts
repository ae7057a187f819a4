/** Keeps a former slug from going to another record. */
import { Op, UniqueConstraintError } from 'sequelize'
import { groupBy } from '../../../field/group-by.js'
import { errorItem, withBareNames } from '../../fields/validation-errors.js'
import type { CallOptions, Instance } from '../../host/types.js'
import { toComparable } from '../../model/stored-rows.js'
import { FieldSql } from '../../sql/field-sql.js'
import { SlugHistory, toHistoryEntry } from '../../tracking/history.js'
import { type SlugRequest, Slugs, type Write } from './slugs.js'

/** For more slugs than this, reading every history is quicker than searching each for all of them. */
const MAX_SEARCHED = 50

/** Those of these slugs that another record has had. The writes share a scope. */
export async function findFormerSlugs(
  slugs: Slugs,
  writes: readonly Write[],
  language: string,
  candidates: readonly string[],
  options: CallOptions,
): Promise<string[]> {
  const { field, fields, model } = slugs
  const [write] = writes
  if (!field.keepsHistory || !write) return []
  const history = new SlugHistory(field)
  const hasCandidate = new FieldSql(fields, (alias) =>
    candidates.length > MAX_SEARCHED
      ? fields.dialect.anyPresent([history.stored(alias)])
      : history.hasAny(language, candidates, alias),
  )
  const rows = await slugs.stored({
    ...options,
    where: { [Op.and]: [slugs.getScope(write), hasCandidate] },
    attributes: [
      ...model.primaryKeyAttributes,
      [new FieldSql(fields, (alias) => history.stored(alias)), 'tf_history'],
    ],
  })
  const own = writes.length === 1 ? write.before?.dataValues : undefined
  const isOwn = ({ dataValues }: Instance): boolean =>
    model.primaryKeyAttributes.every((name) => toComparable(dataValues[name]) === toComparable(own?.[name]))
  const entries = new Set(
    rows.filter((row) => !isOwn(row)).flatMap(({ dataValues }) => String(dataValues.tf_history).split('/')),
  )
  return candidates.filter((slug) => entries.has(toHistoryEntry(language, slug).slice(1, -1)))
}

/** A slug that a write brings is never changed, so one that another record has had is an error. */
export async function refuseFormerSlugs(
  slugs: Slugs,
  writes: readonly Write[],
  needs: readonly SlugRequest[],
  options: CallOptions,
): Promise<void> {
  const { field } = slugs
  if (slugs.options.unique === false) return
  for (const language of field.languages) {
    const attribute = field.attribute(language)
    const made = new Set(needs.filter((need) => need.language === language).map(({ write }) => write))
    const bringing = writes.filter((write) => {
      const slug = write.now.dataValues[attribute]
      return !made.has(write) && typeof slug === 'string' && slug !== write.before?.dataValues[attribute]
    })
    // New records are asked about together. A stored one has a history of its own to leave out.
    const groups = groupBy(bringing, (write, at) =>
      JSON.stringify([slugs.getScope(write), write.before && at]),
    )
    for (const group of groups.values()) {
      const given = group.map(({ now }) => String(now.dataValues[attribute]))
      const [value] = await findFormerSlugs(slugs, group, language, given, options)
      if (value === undefined) continue
      const errors = [errorItem({ owner: field.model.name, attribute, problem: { code: 'unique' }, value })]
      const error = new UniqueConstraintError({
        errors,
        fields: { [attribute]: value },
        message: errors[0]?.message ?? '',
      })
      throw withBareNames(error, slugs.fields)
    }
  }
}
