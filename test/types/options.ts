import { enableTranslations, translated, withLanguage } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Sequelize } from 'sequelize'
import { expectTypeOf } from 'vitest'

translated(DataTypes.STRING, { fallback: { nl: ['de'] }, unique: ['en', ['de', 'fr']], required: 'any' })
translated(DataTypes.STRING, { get: (shown) => shown?.toUpperCase() })
translated<number>(DataTypes.INTEGER, { get: (shown) => shown?.toFixed(2) })
expectTypeOf(withLanguage('de', async () => 1)).toEqualTypeOf<Promise<number>>()

// @ts-expect-error -- a misspelled option
translated(DataTypes.STRING, { fallbak: 'any' })
// @ts-expect-error -- a misspelled value
translated(DataTypes.STRING, { required: 'every' })
// @ts-expect-error -- a misspelled override
translated(DataTypes.STRING, { perLanguage: { de: { allownull: true } } })
// @ts-expect-error -- an option inside the attribute
translated({ type: DataTypes.STRING, fallback: 'any' })
// @ts-expect-error -- a misspelled setting
enableTranslations(new Sequelize(), { languages: ['en'], storag: 'columns' })
