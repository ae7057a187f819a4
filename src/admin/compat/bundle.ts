/** The ways in which AdminJS fails to deliver the components, for which this plugin would get the blame. */
import { rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

import { AppController, Router } from 'adminjs'
// @ts-expect-error This entry point has no types.
import { componentsBundler } from 'adminjs/bundler'

import { warn } from '../../field/errors.js'

const BUNDLE_URL = '/frontend/assets/components.bundle.js'
const BABEL_PLUGIN = '@babel/plugin-syntax-import-assertions'

/** What is needed here of `adminjs/bundler`, which has no types. */
interface Bundler {
  inputOptions: {
    input: string
    plugins: { name: string; transform: (code: string, file: string) => unknown }[]
  }
}

/**
 * In production the bundle is a static file, which is a 404 until it has been built, and for good with
 * Express 5, which sends no file from a dot folder. The route that development uses has neither fault.
 */
function serveBundleByRoute(): void {
  const at = Router.assets.findIndex((asset) => asset.path === BUNDLE_URL)
  if (at === -1) return
  Router.assets.splice(at, 1)
  Router.routes.push({
    method: 'GET',
    path: BUNDLE_URL,
    Controller: AppController,
    action: 'bundleComponents',
    contentType: 'text/javascript;charset=utf-8',
  })
}

/** In development AdminJS serves any bundle that it finds, even one from before this plugin was installed. */
function removeStaleBundle(): void {
  const bundle = path.resolve(process.env.ADMIN_JS_TMP_DIR || '.adminjs', 'bundle.js')
  try {
    rmSync(bundle, { force: true })
  } catch (error) {
    warn(bundle, `this old bundle may lack components. Delete it, or call admin.watch(). (${String(error)})`)
  }
}

function isInstalledInApp(name: string): boolean {
  try {
    return Boolean(createRequire(path.resolve('package.json')).resolve(name))
  } catch {
    return false
  }
}

/**
 * AdminJS has Babel look for a plugin from the working folder, where pnpm does not put it, so nothing
 * bundles. Its entry file and this package's compiled files are plain JavaScript, and can do without Babel.
 */
function bundleWithoutBabel(): void {
  const { input, plugins } = (componentsBundler as Bundler).inputOptions
  const babel = plugins.find((plugin) => plugin.name === 'babel')
  if (!babel) return
  const ownFolder = fileURLToPath(new URL('../../../', import.meta.url))
  const isPlain = (file: string) =>
    file === path.resolve(input) || (file.startsWith(ownFolder) && file.endsWith('.js'))
  const { transform } = babel
  babel.transform = function (code, file) {
    return isPlain(file) ? null : transform.call(this, code, file)
  }
}

/** Makes sure that the browser gets a current bundle. Has to run before the router is built. */
export function prepareBundle(): void {
  if (!isInstalledInApp(BABEL_PLUGIN)) bundleWithoutBabel()
  if (process.env.NODE_ENV === 'production') serveBundleByRoute()
  else if (process.env.ADMIN_JS_SKIP_BUNDLE !== 'true') removeStaleBundle()
}
