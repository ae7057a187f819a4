import { once } from 'node:events'
import { onTestFinished } from 'vitest'

/** Serves an Express app until the test ends, and gives its URL. */
export async function listen(app) {
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}
