import type { RequestHandler } from 'express'

import { sendFile } from '../sequelize/kinds/file/delivery.js'
import { requireFileField } from '../sequelize/kinds/file/registry.js'
import { type AnyModel, asModel } from '../sequelize/records.js'

/**
 * Serves the files of one field, to be mounted at its `baseUrl`. It serves only what a record in the model's
 * scope names, and passes every other request on. HTML and SVG are downloads, never pages.
 *
 * @example
 * app.use('/uploads', serveFiles(Product.scope('published'), 'manual'))
 */
export function serveFiles(model: AnyModel, name: string): RequestHandler {
  const scoped = asModel(model)
  const files = requireFileField(scoped, name)

  return (request, response, next) => {
    const key = keyIn(request.path)
    if (!key || !['GET', 'HEAD'].includes(request.method)) return next()
    files
      .isNamedIn(scoped, key)
      .then((named) => named && sendFile(response, files.disk, key))
      .then((isSent) => isSent || next(), next)
  }
}

function keyIn(path: string): string | undefined {
  try {
    const key = decodeURIComponent(path.slice(1))
    return key.includes('\0') ? undefined : key
  } catch {
    return undefined
  }
}
