// Finds or fetches a Chromium for Playwright.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { findProgram, root, runNpm, runTool } from './project.js'

// The last release line that runs on Node 20. At 60 MB, and for Linux alone, it is no dependency.
const packagedChromium = { name: '@sparticuz/chromium', version: '147.0.0' }

/** @returns {string | undefined} the browser that CHROMIUM_PATH names, or else one on PATH */
export function installedBrowser() {
  const chosen = process.env.CHROMIUM_PATH
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM_PATH names ${chosen}, which does not exist.`)
  return chosen || findProgram(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'])
}

async function playwrightBrowser() {
  const { chromium } = await import('@playwright/test')
  if (!existsSync(chromium.executablePath())) {
    await runTool('@playwright/test', 'playwright', ['install', '--no-shell', 'chromium'])
  }
  return chromium.executablePath()
}

const packageFolder = path.join(root, 'node_modules', '.cache', 'chromium')
const hasPackagedBrowser = () => existsSync(path.join(packageFolder, 'node_modules', '.package-lock.json'))

/** The settings for a headless Chromium that ships inside an npm package. */
async function packagedBrowser() {
  const { name, version } = packagedChromium
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('Found no browser. Install Chromium or Chrome, and name it in CHROMIUM_PATH.')
  }
  const manifest = path.join(packageFolder, 'package.json')
  if (!hasPackagedBrowser()) {
    mkdirSync(packageFolder, { recursive: true })
    writeFileSync(manifest, JSON.stringify({ private: true, dependencies: { [name]: version } }))
    await runNpm(['install', '--prefix', packageFolder, '--ignore-scripts', '--no-audit', '--no-fund'])
  }
  // Only when it believes itself on AWS Lambda does the package unpack the shared libraries (NSS)
  // that a machine without any browser lacks, and point the environment at them and at its fonts.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x'
  const loaded = await import(pathToFileURL(createRequire(manifest).resolve(name)).href)
  const CHROMIUM_PATH = await (loaded.default.default ?? loaded.default).executablePath()
  delete process.env.AWS_EXECUTION_ENV
  const { LD_LIBRARY_PATH, FONTCONFIG_PATH } = process.env
  return { CHROMIUM_PATH, LD_LIBRARY_PATH, FONTCONFIG_PATH }
}

/** The environment in which Playwright finds a browser, after fetching one if need be. */
export async function provideBrowser() {
  const installed = installedBrowser()
  if (installed) return { CHROMIUM_PATH: installed }
  // Its presence means that the download has failed before, which can take minutes to find out.
  if (hasPackagedBrowser()) return packagedBrowser()
  try {
    return { CHROMIUM_PATH: await playwrightBrowser() }
  } catch {
    console.log(`Playwright could not download its browser. Using ${packagedChromium.name} instead.`)
    return packagedBrowser()
  }
}
