import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, literal } from 'sequelize'
import { expect, it } from 'vitest'
import { fold } from '../../src/language/search.js'
import { asModel } from '../../src/sequelize/api.js'
import { valueSql } from '../../src/sequelize/sql/scope.js'
import { requireReference } from '../../src/sequelize/fields/registry.js'
import { describeBackends } from '../support/backends.js'

const TEXTS = [
  ...['Österreich', 'Straße', 'STRASSE', 'Cafe\u0301', 'Café', 'Łódź', 'Işık', 'İzmir', 'Œuvre', 'Việt Nam'],
  ...['Россия', 'Ёлка', 'ΟΔΟΣ', 'οδός', 'مُحَمَّد', 'שָׁלוֹם', '日本語', 'がっこう', 'かっこう', '한국', '🐈'],
  ...['100%', 'a_b', 'axb', 'a\\b', "it's", '5$', '[x]', 'a*b', 'why?', '^up', 'a-z', 'a.b'],
]
const TERMS = [
  ...[
    'OSTER',
    'strasse',
    'ß',
    'cafe',
    'É',
    'lodz',
    'isik',
    'izmir',
    'oeuvre',
    'viet n',
    'РОСС',
    'елка',
    'οδος',
  ],
  ...[
    'محمد',
    'שלום',
    '本',
    'がっ',
    'かっ',
    '한',
    '🐈',
    '%',
    '_',
    '\\',
    "'",
    '$',
    '[',
    ']',
    '*',
    '?',
    '^',
    '-',
    '.',
  ],
]

describeBackends('Search', (backend) => {
  it('finds in SQL exactly what folding finds, in any script, with wildcards as text', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING) })
    await Post.bulkCreate(TEXTS.map((title) => ({ title })))
    const title = requireReference(asModel(Post), 'title')
    const shown = valueSql(title, { language: 'de' }, undefined)

    for (const term of TERMS.map(fold)) {
      const where = literal(await title.field.dialect.lists.contains(shown, term, {}))
      const found = (await Post.findAll({ where, order: ['id'] })).map((post) => post.title)
      expect(found, term).not.toEqual([])
      expect.soft(found, term).toEqual(TEXTS.filter((text) => fold(text).includes(term)))
    }
  })
})
