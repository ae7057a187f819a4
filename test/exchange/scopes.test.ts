import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('A scope written with Op.and', (backend) => {
  it('holds for an export and an import', async () => {
    const Post = await backend.model(
      { title: translated(DataTypes.STRING), siteId: DataTypes.INTEGER },
      { underscored: true, scopes: { own: { where: { [Op.and]: [{ siteId: 1 }] } } } },
    )
    await Post.bulkCreate([
      { siteId: 1, title: 'Ours' },
      { siteId: 2, title: 'Theirs' },
    ])
    const file = await text(await exportTranslations(Post.scope('own'), { format: 'csv', target: 'de' }))
    expect.soft(file.match(/Ours|Theirs/g)).toEqual(['Ours'])

    const result = await importTranslations(Post.scope('own'), 'id,title_de\n1,Unser\n2,Ihrer', {
      skipErrors: true,
    })
    expect(result).toMatchObject({ updated: 1, errors: [{ id: '2', code: 'unknownRecord' }] })
  })
})
