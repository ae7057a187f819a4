// A JSON API. Anybody may read what is published. A write needs the admin's login, and obeys its rule for languages.
import {
  languagesOf,
  localize,
  setTranslations,
  shownLanguage,
  toAttribute,
  translatedField,
  translationsOf,
} from 'adminjs-translated-fields/sequelize'
import express, { type ErrorRequestHandler, type Request } from 'express'
import { ValidationError } from 'sequelize'
import { canEditLanguage, getCurrentAdmin, mayOpenAdmin, readSession } from '../login.js'
import { Category, Question } from '../models.js'
import { apiLanguage } from './language.js'

const texts = ['question', 'answer']
const fields = [...texts, 'published']

const refusal = (status: number, message: string) => Object.assign(new Error(message), { status })

async function findQuestion(id: string, where: { published?: true } = {}) {
  const question =
    /^\d{1,9}$/.test(id) && (await Question.findOne({ where: { ...where, id }, include: Category }))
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

/** The plugin asks `canEditLanguage` only in the admin, so a route of your own has to ask it too. */
function refuseLockedLanguages(request: Request, question: InstanceType<typeof Question>) {
  const currentAdmin = getCurrentAdmin(request)
  const changed = question.changed() || []
  const locked = translatedField(Question, 'question').languages.filter(
    (language) =>
      !canEditLanguage({ currentAdmin, language }) &&
      fields.some((name) => changed.includes(toAttribute(name, language))),
  )
  if (locked.length > 0) throw refusal(403, `You may not edit these languages: ${locked.join(', ')}.`)
}

const answerError: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof ValidationError) {
    const errors = Object.fromEntries(error.errors.map(({ path, message }) => [path, message]))
    response.status(422).json({ errors })
  } else if (error.status < 500) response.status(error.status).json({ error: error.message })
  else next(error)
}

export const api = express.Router()

api.use(readSession, apiLanguage, express.json())

api.get('/questions', async (_request, response) => {
  response.json(
    localize(await Question.findAll({ where: { published: true }, include: Category, order: ['question'] })),
  )
})

api.get('/questions/:id', async (request, response) => {
  response.json(inDetail(await findQuestion(request.params.id, { published: true })))
})

// Takes { "answer": "Ja" } in the request's language, or { "answer": { "de": "Ja", "fr": null } }.
api.patch('/questions/:id', async (request, response) => {
  if (!mayOpenAdmin(request)) throw refusal(401, 'Log in to the admin first, and send its cookie.')
  const { body } = request
  if (!body || Array.isArray(body) || Object.keys(body).some((key) => !fields.includes(key))) {
    throw refusal(400, `Send a JSON object with any of these keys: ${fields.join(', ')}.`)
  }
  const question = await findQuestion(request.params.id)
  for (const name of fields) setTranslations(question, name, body[name])
  refuseLockedLanguages(request, question)
  await question.save()
  response.json(inDetail(question))
})

api.use((_request, _response, next) => next(refusal(404, 'There is no such address.')))
api.use(answerError)
