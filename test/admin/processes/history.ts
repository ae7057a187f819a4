// What the database itself has seen of each UPDATE, read without the plugin.
import { QueryTypes, type Sequelize } from 'sequelize'
import { INPUTS } from './model.js'

export async function keepHistory(sequelize: Sequelize) {
  await sequelize.query(`
    CREATE TABLE history (position serial, before jsonb, after jsonb);
    CREATE FUNCTION remember() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN INSERT INTO history (before, after) VALUES (to_jsonb(OLD), to_jsonb(NEW)); RETURN NULL; END';
    CREATE TRIGGER remember AFTER UPDATE ON "Posts" FOR EACH ROW EXECUTE FUNCTION remember()`)
}

function valueOf(row, input: string) {
  const [field, language] = input.split('_')
  return (input in row ? row[input] : row[field]?.[language]) ?? null
}

/** Each committed UPDATE, with the old and the new values of the inputs that it changed. */
export async function writesOf(sequelize: Sequelize) {
  const rows = await sequelize.query('SELECT * FROM history ORDER BY position', { type: QueryTypes.SELECT })
  return rows.map(({ before, after }) => {
    const changed = INPUTS.filter((input) => valueOf(before, input) !== valueOf(after, input))
    const valuesIn = (row) => Object.fromEntries(changed.map((input) => [input, valueOf(row, input)]))
    return { id: after.id, replaced: valuesIn(before), written: valuesIn(after) }
  })
}
