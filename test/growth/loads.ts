// What the database sends into the process.

const countCharacters = (rows) =>
  rows
    .flatMap((row) => Object.values(row?.dataValues ?? row ?? {}))
    .reduce(
      (sum, value) => sum + (typeof value === 'string' ? value : (JSON.stringify(value) ?? '')).length,
      0,
    )

/** From now on, notes the size of each SELECT's result, in rows and in characters. */
export function watchLoads(sequelize) {
  const loads: { rows: number; characters: number }[] = []
  const query = sequelize.query.bind(sequelize)
  // No hook of Sequelize is given the result of every query.
  sequelize.query = async (sql, options) => {
    const result = await query(sql, options)
    const rows = [result ?? []].flat()
    if (/^SELECT/.test(sql.query ?? sql)) loads.push({ rows: rows.length, characters: countCharacters(rows) })
    return result
  }
  return loads
}
