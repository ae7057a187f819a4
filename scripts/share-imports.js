// React and AdminJS are outside the components' bundle, so each use of an import becomes `React.useState`, which no
// minifier can shorten. The build gives these imports one module of constants, whose names it can.
import fs from 'node:fs'
import path from 'node:path'

const EXTERNAL_IMPORT =
  /^import \{([\w\s,]+)\} from '(react|react-redux|react-router-dom|adminjs|@adminjs\/design-system(?:\/styled-components)?)';$/gm
const SHARED = 'externals.js'

export function shareImports(folder) {
  const sources = new Map()
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.js'))) {
    const file = path.join(folder, name)
    const shared = path.relative(path.dirname(file), path.join(folder, SHARED)).replaceAll(path.sep, '/')
    const code = fs.readFileSync(file, 'utf8').replace(EXTERNAL_IMPORT, (statement, list, source) => {
      const names = list.split(',').flatMap((each) => each.trim().split(' ')[0] || [])
      // Two packages can export one name, and the later one keeps its own import.
      if (names.some((each) => (sources.get(each) ?? source) !== source)) return statement
      for (const each of names) sources.set(each, source)
      return `import {${list}} from './${shared}';`
    })
    fs.writeFileSync(file, code)
  }
  const lines = [...sources].map(
    ([name, source]) =>
      `import { ${name} as _${name} } from '${source}';\nexport const ${name} = _${name};\n`,
  )
  fs.writeFileSync(path.join(folder, SHARED), lines.join(''))
}
