/** How far a model's records are translated, counted with the very conditions that filter its list. */
import { languagesAmong } from '../field/field.js'
import { isMissing } from '../field/missing.js'
import type { Row } from '../field/row.js'
import { type ModelFields, requireFields } from '../sequelize/fields/registry.js'
import type { ModelClass } from '../sequelize/records.js'
import { FieldSql } from '../sequelize/sql/field-sql.js'
import { withinScope } from '../sequelize/sql/model-scope.js'
import { prepareBatches } from './batches.js'
import { WORK_STATUSES } from '../field/status.js'
import { isListedAs, selectStatuses, STATUS_KEYS, whereDraft, whereStatus } from './status.js'
import { Subject } from './subject.js'
import { countWords } from './words.js'

/** Numbers of records. One record can have several statuses, in different fields. */
export interface LanguageCoverage {
  language: string
  missing: number
  outdated: number
  unreviewed: number
  /** None of those. */
  complete: number
  draft: number
}

export interface Coverage {
  total: number
  languages: LanguageCoverage[]
}

/** The languages in which a translator can have something to do. */
function listWorkLanguages(fields: ModelFields): string[] {
  return languagesAmong(fields.all.filter((field) => field.isWork))
}

/** The coverage of the records of the model's scope that match `where`, in one query. */
export async function countCoverage(model: ModelClass, where: object): Promise<Coverage> {
  const fields = requireFields(model)
  const { dialect } = fields
  const languages = listWorkLanguages(fields)
  const attributes = languages.flatMap((language, at) => {
    const conditions = {
      ...Object.fromEntries(WORK_STATUSES.map((status) => [status, whereStatus(fields, [status], language)])),
      any: whereStatus(fields, WORK_STATUSES, language),
      draft: whereDraft(fields, language),
    }
    return Object.entries(conditions).map(([name, { render }]) => [
      new FieldSql(fields, (...place) => dialect.countWhere(render(...place))),
      `${name}_${at}`,
    ])
  })
  // Through `count`, scopes and hooks apply as they do to a list's total. Given a group, it answers with rows.
  const rows: unknown = await model.count({ where: withinScope(model, where), attributes, group: [] })
  const [row = {}] = rows as Row[]
  const number = (name: string): number => Number(row[name] ?? 0)
  return {
    total: number('count'),
    languages: languages.map((language, at) => ({
      language,
      missing: number(`missing_${at}`),
      outdated: number(`outdated_${at}`),
      unreviewed: number(`unreviewed_${at}`),
      draft: number(`draft_${at}`),
      complete: number('count') - number(`any_${at}`),
    })),
  }
}

const WORDS_BATCH = 1000

/**
 * Adds to `words`, by language, the words in the source of each text that is missing or outdated.
 * Returns the last record's key, or undefined if there was none after `after`.
 */
export async function countWordsLeft(
  subject: Subject,
  where: object,
  after: unknown,
  words: Record<string, number>,
): Promise<unknown> {
  const { fields, prose, key } = subject
  const expressions = selectStatuses(fields, { outdated: STATUS_KEYS.outdated })
  const records = await prepareBatches(subject, {
    conditions: [where],
    expressions,
    limit: WORDS_BATCH,
    call: {},
  })(after)
  for (const { dataValues } of records) {
    for (const field of prose) {
      const source = dataValues[field.attribute(field.primary)]
      if (typeof source !== 'string') continue
      let count: number | undefined
      for (const language of field.languages) {
        const attribute = field.attribute(language)
        if (!isMissing(dataValues[attribute]) && !isListedAs(dataValues, 'outdated', attribute)) continue
        count ??= countWords(source, field.isHtml)
        words[language] = (words[language] ?? 0) + count
      }
    }
  }
  return records.at(-1)?.dataValues[key]
}
