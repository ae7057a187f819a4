// The files of this folder are tests for the type checker. They are never run.
import { alternates, findBySlug, translated, type Translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type Model, Sequelize } from 'sequelize'
import { expectTypeOf } from 'vitest'

type Language = 'en' | 'de' | 'pt-BR'
type Attributes = { id: number } & Translated<'question', Language> & Translated<'votes', Language, number>
type Question = Model<Partial<Attributes>> & Attributes

const Question = new Sequelize().define<Question>('Question', {
  question: translated({ type: DataTypes.STRING(200), allowNull: false }),
  votes: translated(DataTypes.INTEGER),
})

const q = await Question.create({ question_en: 'How are you?', votes: 1 }, { language: 'de' })
expectTypeOf(q.question).toEqualTypeOf<string | null>()
expectTypeOf(q.question_de).toEqualTypeOf<string | null | undefined>()
expectTypeOf(q.votes_pt_br).toEqualTypeOf<number | null | undefined>()
expectTypeOf(q).not.toHaveProperty('question_fr')

await Question.findAll({ where: { question: 'Wie?', votes_de: 1 }, language: 'de', fallback: false })
// @ts-expect-error -- there is no such language
await Question.create({ question_fr: 'Ça va ?' })

const found = await findBySlug(Question, 'how', { language: 'de', drafts: true })
expectTypeOf(found?.record).toEqualTypeOf<Question | undefined>()
alternates(q, (record, language) => `/${language}/${record.id}`, { drafts: true, fallback: false })
