// `npm start`: from a fresh clone to the running demo. With `--login`, it asks who is there.
import { build } from './build.js'
import { install } from './install.js'
import { main, runTool } from './project.js'

// npm keeps a flag for itself unless `--` precedes it, and leaves it in the environment.
const login = process.argv.includes('--login') || process.env.npm_config_login === 'true'

await main(async () => {
  await install()
  await build()
  await runTool('tsx', 'tsx', ['demo/server.ts', ...(login ? ['--login'] : [])], { name: 'The demo' })
})
