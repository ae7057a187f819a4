// `npm start`: from a fresh clone to the running demo.
import { build } from './build.js'
import { install } from './install.js'
import { main, runTool } from './project.js'

await main(async () => {
  await install()
  await build()
  await runTool('tsx', 'tsx', ['demo/server.ts'], { name: 'The demo' })
})
