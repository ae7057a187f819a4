// Languages that editors manage themselves. JSON storage takes a new one without a migration or a restart.
import { DataTypes, type Model } from 'sequelize'
import { sequelize } from './database.js'
import { languages } from './languages.js'

const [primary] = languages
let current: string[] = [primary]

/** The plugin asks whenever it needs the list, so this answers from memory. */
export const siteLanguages = () => current

export const SiteLanguage = sequelize.define<Model<{ tag: string }> & { tag: string }>(
  'Language',
  {
    tag: {
      type: DataTypes.STRING(20),
      allowNull: false,
      unique: true,
      validate: {
        is: {
          args: /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/,
          msg: 'Write a tag such as it or pt-PT',
        },
      },
    },
  },
  {
    timestamps: false,
    hooks: { afterCreate: loadLanguages, afterUpdate: loadLanguages, afterDestroy: loadLanguages },
  },
)

/** With several processes, each would also call this every few seconds. */
export async function loadLanguages(): Promise<void> {
  const rows = await SiteLanguage.findAll({ order: ['id'] })
  current = [...new Set([primary, ...rows.map((row) => row.tag)])]
}
