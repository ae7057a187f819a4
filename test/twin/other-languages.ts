// Texts in the languages that a twin never reads. They must change no result, and no operation may change them.

const readAll = { paranoid: false, hooks: false }

/**
 * Gives each model's first row values in the other languages. They are taken from other rows where there are any,
 * so a query that reads a wrong language finds a wrong row.
 */
export async function fillOtherLanguages(models, { stored, others }) {
  const filled = []
  for (const model of models.map((each) => each.unscoped())) {
    const attributes = model.getAttributes()
    const names = Object.keys(attributes).filter((name) => `${name}_${stored}` in attributes)
    const keys = model.primaryKeyAttributes
    if (names.length === 0 || keys.length === 0) continue
    const [first, ...rest] = await model.findAll({ ...readAll, order: keys })
    if (!first) continue

    const entries = names.flatMap((name) => {
      const own = first.get(`${name}_${stored}`)
      const spare = rest.map((record) => record.get(`${name}_${stored}`)).filter((each) => each !== own)
      return others.map((language, at) => [
        `${name}_${language}`,
        spare[at] ?? (typeof own === 'string' ? `${own} in ${language}` : own),
      ])
    })
    const values = Object.fromEntries(entries)
    const where = first.where()
    await model.update(values, { ...readAll, where, validate: false, silent: true })
    // PostgreSQL has moved that row to the end, which would change the order of a query that asks for none.
    const { sequelize, queryGenerator } = model
    const table = queryGenerator.quoteTable(model.getTableName())
    if (sequelize.getDialect() === 'postgres')
      await sequelize.query(
        `CLUSTER ${table} USING ${queryGenerator.quoteIdentifier(`${model.tableName}_pkey`)}`,
      )
    filled.push({ model, where, values })
  }
  return filled
}

/** Describes each of those values that its row no longer has. */
export async function listChangedTexts(filled) {
  const changed = []
  for (const { model, where, values } of filled) {
    const record = await model.findOne({ ...readAll, where })
    for (const [name, value] of Object.entries(record ? values : {})) {
      const [before, after] = [value, record.get(name)].map((each) => JSON.stringify(each))
      if (before !== after) changed.push(`${model.name}.${name} went from ${before} to ${after}`)
    }
  }
  return changed
}
