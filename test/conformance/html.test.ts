import { translatedHtml, translationsOf } from 'adminjs-translated-fields/sequelize'
import { literal } from 'sequelize'
import { describe, expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

const dirty = '<p onclick="steal()">Hi<script>steal()</script></p>'

describeBackends('translatedHtml', (backend) => {
  it('sanitises each language on every way to write', async () => {
    const Post = await backend.model({ body: translatedHtml() })
    await Post.create({ body: dirty })
    await Post.bulkCreate([{ body: { de: dirty } }])
    await Post.upsert({ id: 3, body_fr: dirty })
    await Post.findOrCreate({ where: { id: 4 }, defaults: { body_en: dirty } })
    await Post.update({ body_de: dirty }, { where: { id: 1 }, validate: false, hooks: false })
    const post = await Post.findByPk(2)
    post.setDataValue('body_fr', dirty)
    await post.save({ validate: false })

    const stored = (await Post.findAll({ order: ['id'] })).map((each) => translationsOf(each).body)
    const clean = '<p>Hi</p>'
    expect(stored).toEqual([{ en: clean, de: clean }, { de: clean, fr: clean }, { fr: clean }, { en: clean }])
    await expect(Post.update({ body_de: literal("'<script>'") }, { where: {} })).rejects.toThrow(
      /Post.body: a value that SQL/,
    )
  })

  describe.runIf(backend.dialect === 'sqlite' && backend.storage === 'columns')('its allow-list', () => {
    const sanitizer = async (options) => {
      const Post = await backend.model({ body: translatedHtml(options) })
      return (body) => Post.build({ body }).body_en
    }

    it('keeps what AdminJS’s editor produces, byte for byte', async () => {
      const html =
        '<h2 style="text-align: center">A &amp; B &gt; C&nbsp;“D”</h2><blockquote><p><strong>a</strong><em>b</em><s>c</s><br></p></blockquote>' +
        '<p><a target="_blank" rel="noopener noreferrer nofollow" href="https://example.com/?a=1&amp;b=2">link</a></p><hr>' +
        '<ol start="3"><li><p><code>x</code></p></li></ol><pre><code class="language-js">a\n b</code></pre>' +
        '<img src="/a.png" alt="A" style="text-align: right"><table style="min-width: 50px"><colgroup><col></colgroup>' +
        '<tbody><tr><th colspan="2" rowspan="1" colwidth="10,20"><p>عربي</p></th></tr></tbody></table>'
      expect((await sanitizer())(html)).toBe(html)
    })

    it('removes whatever could run or break out, and leaves its own result alone', async () => {
      const sanitize = await sanitizer()
      const cases = {
        '<a href=" jaVascript:x()">a</a>': '<a>a</a>',
        '<a href="java&#9;script&colon;x()">a</a>': '<a>a</a>',
        '<img src="data:text/html,x" onerror=x()>': '<img>',
        '<p style="position: fixed">a</div><b>b': '<p>a<b>b</b></p>',
        '<svg><style><img src=x onerror=x()></style></svg>a': '<img src="x">a',
        '<iframe src="https://example.com">a</iframe><!-- c -->b': 'b',
        '1 < 2': '1 &lt; 2',
        '<script>x()</script>': null,
        '<p><form></form></p>': null,
      }
      for (const [html, clean] of Object.entries(cases))
        expect([sanitize(html), sanitize(clean)]).toEqual([clean, clean])
    })

    it('can be changed for one field', async () => {
      const allow = ({ tags: { img, ...tags } }) => ({
        tags: { ...tags, mark: ['data-note-id'] },
        protocols: [],
      })
      const html =
        '<mark data-note-id="1" id="x"><img src="/a.png"><a href="https://example.com">a</a></mark>'
      expect((await sanitizer({ allow }))(html)).toBe('<mark data-note-id="1"><a>a</a></mark>')
      await expect(sanitizer({ allow: () => ['p'] })).rejects.toThrow(/Post.body: "allow" must return/)
    })

    it('refuses markup past its limits, also without validation', async () => {
      const Post = await backend.model({ body: translatedHtml() })
      await Post.create({ body_de: `${'<b>'.repeat(200)}a` })
      await expect(Post.bulkCreate([{ body_de: '<div>'.repeat(150_000) }])).rejects.toThrow(
        /body_de .* 200 levels/,
      )
      await expect(Post.create({ body_de: 'a'.repeat(1_000_001) })).rejects.toThrow(
        /body_de .* 1000000 characters/,
      )
    })
  })
})
