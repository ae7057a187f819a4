/** Writes a workbook of one sheet. Its strings are inline, as a table of shared ones would grow in memory. */
import { PassThrough, Readable } from 'node:stream'

import { ZipFile } from 'yazl'

import type { Export, Writer } from '../../format.js'
import { splitUnit } from '../parts.js'
import { headerRow, MAX_SHEET_ROWS, unitRow } from '../row.js'
import { escapeText } from './text.js'

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

const WIDTHS = [12, 20, 60, 60, 12, 26]
const STYLE = { text: 1, heading: 2 }
const CHUNK_LENGTH = 64 * 1024

/** Number format 49 is Text: what a translator types stays as typed, even "=" or "1/2". */
const textStyle = (font: number): string =>
  `<xf numFmtId="49" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" ` +
  'applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>'

function relationships(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`
}

function fixedParts(resource: string): Record<string, string> {
  // Excel allows 31 characters, few signs, and keeps "History" for itself.
  const name = resource
    .replace(/[^\p{L}\p{N}_ -]/gu, '_')
    .slice(0, 31)
    .toWellFormed()
    .replace(/^(history)?$/i, '$&_')
  return {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>` +
      `<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
      `<sheets><sheet name="${name}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/styles.xml':
      `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
      '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">' +
      '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
      '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
      '<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
      `${textStyle(0)}${textStyle(1)}</cellXfs>` +
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  }
}

function rowXml(row: number, texts: string[], style: number): string {
  const cells = texts.map((text, index) => {
    const start = `<c r="${String.fromCharCode(65 + index)}${row}" s="${style}"`
    return text
      ? `${start} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`
      : `${start}/>`
  })
  return `<row r="${row}">${cells.join('')}</row>`
}

async function* sheetXml(job: Export): AsyncIterable<string> {
  const columns = WIDTHS.map(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLE.text}" customWidth="1"/>`,
  )
  let row = 1
  let chunk =
    `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView tabSelected="1" workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${columns.join('')}</cols><sheetData>${rowXml(row, headerRow(job), STYLE.heading)}`
  for await (const unit of job.units) {
    for (const part of splitUnit(unit)) chunk += rowXml(++row, unitRow(part), STYLE.text)
    if (row > MAX_SHEET_ROWS) {
      throw new Error(
        `${job.resource} has more texts than a sheet has rows. Export fewer records, or as CSV.`,
      )
    }
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  yield `${chunk}</sheetData></worksheet>`
}

export const write: Writer = async function* (job) {
  const zip = new ZipFile()
  const output = zip.outputStream.pipe(new PassThrough())
  const sheet = Readable.from(sheetXml(job), { objectMode: false })
  const closed = new Promise((resolve) => sheet.once('close', resolve))
  // yazl passes on neither its input's errors nor its output's end.
  sheet.on('error', (error) => output.destroy(error))
  zip.on('error', (error: Error) => output.destroy(error))

  for (const [path, xml] of Object.entries(fixedParts(job.resource)))
    zip.addBuffer(Buffer.from(XML + xml), path)
  zip.addReadStream(sheet, 'xl/worksheets/sheet1.xml')
  zip.end()
  try {
    yield* output
  } finally {
    sheet.destroy()
    await closed
  }
}
