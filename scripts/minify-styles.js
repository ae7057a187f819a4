// A minifier leaves template strings alone, so the build takes the comments and spacing out of the components' CSS.
import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'

const minify = (css) =>
  css
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([;,]) ?| (?=[{}])|(?<=[^$]{|:) |(?<=;\s*}) /g, '$1')
    .replaceAll(';}', '}')
    .replaceAll(' > ', '>')
    .replace(/^` | `$/g, '`')

/** The source text of every `css` and `styled` template, without its expressions. */
function listCssParts(node) {
  const isCss = ts.isTaggedTemplateExpression(node) && /^(css|styled)\b/.test(node.tag.getText())
  const { head = node.template, templateSpans = [] } = isCss ? node.template : {}
  const own = isCss ? [head, ...templateSpans.map(({ literal }) => literal)] : []
  return [...own, ...node.getChildren().flatMap(listCssParts)]
}

export function minifyStyles(folder) {
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.js'))) {
    const file = path.join(folder, name)
    let code = fs.readFileSync(file, 'utf8')
    const parts = listCssParts(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true))
    for (const part of parts.sort((one, other) => other.getStart() - one.getStart()))
      code = code.slice(0, part.getStart()) + minify(part.getText()) + code.slice(part.getEnd())
    fs.writeFileSync(file, code)
  }
}
