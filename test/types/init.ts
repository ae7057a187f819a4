import { translated } from 'adminjs-translated-fields/sequelize'
import {
  type CreationOptional,
  DataTypes,
  type InferAttributes,
  type InferCreationAttributes,
  Model,
  Sequelize,
} from 'sequelize'
import { expectTypeOf } from 'vitest'

class Question extends Model<InferAttributes<Question>, InferCreationAttributes<Question>> {
  declare question: CreationOptional<string>
  declare question_en?: string
  declare question_de?: string | null
}
Question.init(
  { question: translated({ type: DataTypes.STRING, allowNull: false }) },
  { sequelize: new Sequelize() },
)

const q = await Question.create({ question_en: 'How are you?' })
expectTypeOf(q.question).toExtend<string>()
expectTypeOf(q.question_de).toEqualTypeOf<string | null | undefined>()

// @ts-expect-error -- there is no such language
await Question.findAll({ where: { question_fr: 'Ça va ?' } })
