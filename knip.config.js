import { readFileSync } from 'node:fs'

// AdminJS gets components by their paths. Taking those from the table leaves a forgotten one unused.
const table = readFileSync(new URL('src/admin/feature/install.ts', import.meta.url), 'utf8')
const components = [...table.matchAll(/^ {2}\w+: '(.+)',$/gm)].map(([, file]) => `components/${file}.tsx`)

export default {
  entry: [
    'src/index.ts',
    'src/{admin/feature,sequelize,express,migrations,exchange,workflow}/index.ts',
    ...components,
    // Started or loaded by their paths.
    'demo/{server,preview-link}.ts',
    'test/{released,exchange/returned}/write-fixtures.js',
    'test/growth/*-process.ts',
    'bench/{run,browser-app,exchange-job,refusals}.ts',
    'bench/growth/process.ts',
    'bench/server/{plugin,stock}.ts',
    'e2e/apps/**/*.{ts,tsx}',
    'test/compatibility/prisma/{prisma.config.js,schema.prisma}',
    // Only tsc reads these.
    'test/types/*.ts',
  ],
  // A type in an exported signature has to be exported for the declaration files.
  ignoreExportsUsedInFile: { interface: true, type: true },
  ignoreDependencies: [
    // Tests run or load these by their names or paths.
    '@arethetypeswrong/cli',
    'cldr-core',
    'pnpm',
    'publint',
    'sequelize-cli',
    // Sequelize loads its drivers by name.
    'mariadb',
    'pg-hstore',
    // The types behind @adminjs/design-system/styled-components.
    '@types/styled-components',
  ],
}
