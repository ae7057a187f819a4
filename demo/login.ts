// `npm start -- --login`: AdminJS's login, with an administrator and a translator.
import { randomBytes } from 'node:crypto'
import AdminJSExpress from '@adminjs/express'
import type { AdminJS, CurrentAdmin } from 'adminjs'
import type { Request } from 'express'
import session from 'express-session'

export const hasLogin = process.argv.includes('--login')

const secret = () => randomBytes(12).toString('base64url')

/** New passwords on each start, so that none is in the source. A real app keeps hashes in its database. */
export const accounts = [
  { email: 'admin@example.com', title: 'Administrator', password: secret() },
  { email: 'translator@example.com', title: 'German translator', password: secret(), languages: ['de'] },
]

type Asking = { currentAdmin?: CurrentAdmin | undefined }

/** Without a login, everybody is one. */
export const isAdministrator = ({ currentAdmin }: Asking) => !currentAdmin?.languages

export const canEditLanguage = ({ currentAdmin, language }: Asking & { language: string }): boolean =>
  currentAdmin?.languages?.includes(language) ?? true

function authenticate(email: string, given: string) {
  const account = accounts.find((each) => each.email === email && each.password === given)
  return account ? { email, title: account.title, languages: account.languages } : null
}

const sessionOptions = {
  name: 'adminjs',
  secret: secret(),
  store: new session.MemoryStore(),
  resave: false,
  saveUninitialized: false,
  cookie: { sameSite: 'lax' },
} as const

/** Gives a route outside the admin's router the admin's session. */
export const readSession = session(sessionOptions)

export const getCurrentAdmin = (request: Request) =>
  (request.session as { adminUser?: CurrentAdmin } | undefined)?.adminUser

export const mayOpenAdmin = (request: Request) => !hasLogin || Boolean(getCurrentAdmin(request))

export function routerWithLogin(admin: AdminJS) {
  const login = { authenticate, cookieName: sessionOptions.name, cookiePassword: sessionOptions.secret }
  return AdminJSExpress.buildAuthenticatedRouter(admin, login, null, sessionOptions)
}
