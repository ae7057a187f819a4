// `npm run bench`: the built package beside stock AdminJS. `npm run bench -- --help` lists the flags.
import { build } from './build.js'
import { install } from './install.js'
import { main, run } from './project.js'

await main(async () => {
  await install()
  await build()
  const args = ['--import', 'tsx', 'bench/run.ts', ...process.argv.slice(2)]
  await run(process.execPath, args, { name: 'The benchmark' })
})
