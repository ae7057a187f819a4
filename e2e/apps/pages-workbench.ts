// The resources of the pages app that have tabs, tracked changes, permissions and suggestions.
import { translatedResource } from 'adminjs-translated-fields'
import { translated, translatedFile, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { sequelize } from './serve.js'

const define = (name, attributes) => sequelize.define(name, attributes, { tableName: name })

/** Stands in for a translation service, and fails for a text that asks it to. */
async function suggest({ texts, to, format }) {
  if (texts.includes('Fail')) throw new Error('The service is down.')
  if (texts.includes('Quota'))
    throw Object.assign(new Error('This month’s quota is used up.'), { stop: true })
  if (texts.includes('Wait')) throw Object.assign(new Error('Too many requests.'), { retryAfter: 3600 })
  return texts.map((text) => (format === 'html' ? text.replace('<p>', `<p>${to}: `) : `${to}: ${text}`))
}

export function workbench(manyLanguages: string[], ownInput: string) {
  const tracked = { trackChanges: true }
  const Guide = define('guides', {
    title: translated({ type: DataTypes.STRING(60), allowNull: false }, tracked),
    body: translated(DataTypes.TEXT, tracked),
    slug: translatedSlug({ from: 'title' }),
  })
  const Globe = define('globes', { name: translated(DataTypes.STRING, { languages: manyLanguages }) })

  const few = { languages: ['en', 'de', 'ar'] }
  const Leaflet = define('leaflets', {
    line: translated(DataTypes.STRING, { ...few, ...tracked }),
    rich: translated(DataTypes.TEXT, few),
    active: translated(DataTypes.BOOLEAN, few),
    day: translated(DataTypes.DATEONLY, few),
    price: translated(DataTypes.STRING, few),
    motto: translated(DataTypes.STRING, few),
    scan: translatedFile({ ...few, uploadTo: 'scans' }),
  })
  const leafletProperties = {
    rich: { type: 'richtext' },
    price: { type: 'currency' },
    motto: { components: { edit: ownInput } },
  }

  return {
    resources: [
      translatedResource(
        { resource: Guide, options: { properties: { body: { type: 'richtext' } } } },
        { suggest },
      ),
      translatedResource({ resource: Globe, options: { actions: { edit: { isAccessible: false } } } }),
      translatedResource(
        { resource: Leaflet, options: { properties: leafletProperties } },
        { suggest, canEditLanguage: ({ language }) => language !== 'ar' },
      ),
    ],
    async seed() {
      const guide = await Guide.create({
        title_en: 'Pruning',
        title_de: 'Schneiden',
        title_fr: 'Tailler',
        title_ar: 'تقليم الأشجار',
        body_en: '<p>Cut in <strong>winter</strong>.</p>',
        body_de: '<p>Im Winter schneiden.</p>',
      })
      await guide.update({ title_en: 'Pruning old fruit trees without harming next year’s harvest' })
      await Guide.create({ title_en: 'Sowing', title_de: 'Säen' })
      await Globe.create({ name_en: 'Earth', name_de: 'Erde' })
      const leaflet = await Leaflet.create({ line_en: 'Line', line_ar: 'سطر', rich_en: '<p>Rich</p>' })
      await leaflet.update({ line_en: 'New line' })
    },
  }
}
