// `npm run test:quick`: the suites on one storage of SQLite, without a browser. Arguments go to Vitest.
import { build } from './build.js'
import { install } from './install.js'
import { main, runTool } from './project.js'

await main(async () => {
  await install()
  await build()
  await runTool('vitest', 'vitest', ['run', ...process.argv.slice(2)], { env: { TEST_QUICK: '1' } })
})
