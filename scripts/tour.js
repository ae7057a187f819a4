// `npm run tour`: walks through the demo and writes docs/images/, with ffmpeg for the animation.
// With `--headed`, a person can watch.
import { provideBrowser } from './browser.js'
import { build } from './build.js'
import { install } from './install.js'
import { main, runTool } from './project.js'

// npm keeps a flag for itself unless `--` precedes it, and leaves it in the environment.
const headed = process.argv.includes('--headed') || process.env.npm_config_headed === 'true'

await main(async () => {
  await install()
  await build()
  await runTool('@playwright/test', 'playwright', ['test', '--project=tour'], {
    env: { ...(await provideBrowser()), TOUR_HEADED: headed ? '1' : '' },
  })
})
