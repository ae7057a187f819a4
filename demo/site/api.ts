// A JSON API. It has no login, because the demo serves this machine only: put yours before the PATCH.
import {
  languagesOf,
  localize,
  setTranslations,
  shownLanguage,
  translationsOf,
} from 'adminjs-translated-fields/sequelize'
import express, { type ErrorRequestHandler } from 'express'
import { ValidationError } from 'sequelize'
import { Category, Question } from '../models.js'
import { apiLanguage } from './language.js'

const texts = ['question', 'answer']
const fields = [...texts, 'published']

const refusal = (status: number, message: string) => Object.assign(new Error(message), { status })

async function findQuestion(id: string) {
  const question = /^\d{1,9}$/.test(id) && (await Question.findByPk(id, { include: Category }))
  if (!question) throw refusal(404, 'There is no such question.')
  return question
}

function inDetail(question: InstanceType<typeof Question>) {
  return {
    ...localize(question),
    shownIn: Object.fromEntries(texts.map((name) => [name, shownLanguage(question, name)])),
    languages: languagesOf(question),
    translations: translationsOf(question),
  }
}

const answerError: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof ValidationError) {
    const errors = Object.fromEntries(error.errors.map(({ path, message }) => [path, message]))
    response.status(422).json({ errors })
  } else if (error.status < 500) response.status(error.status).json({ error: error.message })
  else next(error)
}

export const api = express.Router()

api.use(apiLanguage, express.json())

api.get('/questions', async (_request, response) => {
  response.json(
    localize(await Question.findAll({ where: { published: true }, include: Category, order: ['question'] })),
  )
})

api.get('/questions/:id', async (request, response) => {
  response.json(inDetail(await findQuestion(request.params.id)))
})

// Takes { "answer": "Ja" } in the request's language, or { "answer": { "de": "Ja", "fr": null } }.
api.patch('/questions/:id', async (request, response) => {
  const { body } = request
  if (!body || Array.isArray(body) || Object.keys(body).some((key) => !fields.includes(key))) {
    throw refusal(400, `Send a JSON object with any of these keys: ${fields.join(', ')}.`)
  }
  const question = await findQuestion(request.params.id)
  for (const name of fields) setTranslations(question, name, body[name])
  await question.save()
  response.json(inDetail(question))
})

api.use(answerError)
