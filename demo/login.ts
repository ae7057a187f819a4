// `npm start -- --login`: AdminJS's login, with an administrator and a translator.
import { randomBytes } from 'node:crypto'
import AdminJSExpress from '@adminjs/express'
import type { AdminJS, CurrentAdmin } from 'adminjs'
import type { Request } from 'express'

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

/** Whether the admin's session, which only the admin's own router has, belongs to somebody. */
export const isLoggedIn = ({ session }: Request) =>
  Boolean(session && 'adminUser' in session && session.adminUser)

export function routerWithLogin(admin: AdminJS) {
  const cookiePassword = secret()
  return AdminJSExpress.buildAuthenticatedRouter(admin, { authenticate, cookiePassword }, null, {
    secret: cookiePassword,
    resave: false,
    saveUninitialized: false,
    cookie: { sameSite: 'lax' },
  })
}
