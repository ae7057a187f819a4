// `npm test`: from a fresh clone through every check, the quickest first.
import { provideBrowser } from './browser.js'
import { build } from './build.js'
import { startDatabases } from './databases.js'
import { install } from './install.js'
import { main, runNpm, runTool } from './project.js'

await main(async () => {
  await install()
  await build()
  await runNpm(['run', 'lint'])
  await runNpm(['run', 'typecheck'])
  await runNpm(['run', 'unused'])

  const { env, skipped, stop } = await startDatabases()
  try {
    await runTool('vitest', 'vitest', ['run'], { env })
    const browser = await provideBrowser()
    await runTool('@playwright/test', 'playwright', ['test', '--project=e2e'], {
      env: { ...env, ...browser },
    })
  } finally {
    await stop()
  }
  console.log(skipped.length ? `\nPassed, but skipped ${skipped.join(' and ')}.` : '\nAll checks passed.')
})
