/** When a login has ended, AdminJS's client leaves for the login page, and what was typed would be lost. */
import { ViewHelpers } from 'adminjs'

/** A server that cannot be reached is no ended login: the request that follows reports it. */
export function hasLoginEnded(): Promise<boolean> {
  const urls = new ViewHelpers()
  return fetch(urls.dashboardUrl(), { method: 'HEAD', cache: 'no-store' }).then(
    ({ redirected, url }) => redirected && new URL(url).pathname === urls.loginUrl(),
    () => false,
  )
}

/** Options with which a request fails on the login page's HTML, before AdminJS's client can leave. */
export const STAY_ON_PAGE = { transformResponse: (body: string): unknown => JSON.parse(body) }
