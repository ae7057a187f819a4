import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import AdminJS, { ComponentLoader, getLocales, Router } from 'adminjs'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { COMPONENTS } from '../../src/admin/contract.js'
import { installPlugin, registerComponents } from '../../src/admin/feature/install.js'

afterEach(() => vi.unstubAllEnvs())

function installed(options = {}) {
  const admin = new AdminJS(options)
  installPlugin(admin)
  return admin
}

function oldBundle() {
  const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-bundle-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  vi.stubEnv('ADMIN_JS_TMP_DIR', folder)
  writeFileSync(path.join(folder, 'bundle.js'), '')
  return path.join(folder, 'bundle.js')
}

describe('installing the plugin', () => {
  it('adds every component, also to a loader that has them', () => {
    const componentLoader = new ComponentLoader()
    registerComponents(componentLoader)
    const names = Object.keys(installed({ componentLoader }).componentLoader.getComponents())
    expect(names.sort()).toEqual(Object.values(COMPONENTS).sort())
  })

  const locale = {
    language: 'de',
    availableLanguages: ['de', 'pl'],
    translations: {
      de: { components: { TranslatedFields: { yes: 'Jawohl' } }, properties: { title: 'Titel' } },
    },
  }
  it.each([
    ['an object', locale],
    ['a function', async () => locale],
  ])('adds its text below the app’s, where the locale is %s', async (_, given) => {
    const { translations, availableLanguages } = await getLocales(installed({ locale: given }))
    expect(availableLanguages).toEqual(['de', 'pl'])
    expect(translations.de.properties).toEqual({ title: 'Titel' })
    expect(translations.de.components.TranslatedFields).toMatchObject({ yes: 'Jawohl', no: 'Nein' })
    expect(translations.pl.components.TranslatedFields.problems.required).toBe('jest wymagane')
  })

  it('removes an old bundle in development', () => {
    const bundle = oldBundle()
    installed()
    expect(existsSync(bundle)).toBe(false)
  })

  it.each([
    ['NODE_ENV', 'production'],
    ['ADMIN_JS_SKIP_BUNDLE', 'true'],
  ])('keeps the bundle with %s=%s', (name, value) => {
    const bundle = oldBundle()
    vi.stubEnv(name, value)
    installed()
    expect(existsSync(bundle)).toBe(true)
  })

  it('serves the bundle by one route in production, not as a file in a dot folder', () => {
    // This is what AdminJS sets up when it is loaded in production.
    const url = '/frontend/assets/components.bundle.js'
    Router.routes = Router.routes.filter((route) => route.path !== url)
    Router.assets.push({ path: url, src: '.adminjs/bundle.js' })
    vi.stubEnv('NODE_ENV', 'production')
    installed()
    installed()
    expect(Router.assets.map((asset) => asset.path)).not.toContain(url)
    expect(Router.routes.filter((route) => route.path === url)).toMatchObject([
      { action: 'bundleComponents' },
    ])
  })
})
