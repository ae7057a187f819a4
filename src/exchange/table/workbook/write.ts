/** Writes a workbook of one sheet. Its strings are inline, as a table of shared ones would grow in memory. */
import type { Export, Writer } from '../../format.js'
import { writeZip } from '../../zip.js'
import { splitUnit } from '../parts.js'
import { createHeaderRow, createUnitRow, MAX_SHEET_ROWS, TARGET_COLUMN } from '../row.js'
import { escapeText } from './text.js'

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

const WIDTHS: Record<string, number> = {
  id: 12,
  field: 20,
  status: 12,
  revision: 26,
  resource: 16,
  record: 30,
  label: 20,
  'max length': 12,
}
const TEXT_WIDTH = 60
const STYLE = { text: 1, heading: 2, target: 3 }
/** It has no password, and guards only against slips. A 0 allows what it names. */
const PROTECTION =
  '<sheetProtection sheet="1" objects="1" scenarios="1" formatColumns="0" formatRows="0" sort="0" autoFilter="0"/>'
const CHUNK_LENGTH = 64 * 1024

/** Number format 49 is Text: what a translator types stays as typed, even "=" or "1/2". */
const textStyle = (font: number, isLocked = true): string =>
  `<xf numFmtId="49" fontId="${font}" fillId="${isLocked ? 2 : 0}" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" ` +
  'applyFill="1" applyBorder="1" applyAlignment="1" applyProtection="1"><alignment vertical="top" wrapText="1"/>' +
  `<protection locked="${Number(isLocked)}"/></xf>`

const BORDER = ['left', 'right', 'top', 'bottom']
  .map((side) => `<${side} style="thin"><color rgb="FFD9D9D9"/></${side}>`)
  .join('')

function relationships(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`
}

function listFixedParts(): Record<string, string> {
  return {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>` +
      `<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/styles.xml':
      `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
      '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="3">' +
      '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
      '<fill><patternFill patternType="solid"><fgColor rgb="FFF2F2F2"/></patternFill></fill></fills>' +
      `<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border><border>${BORDER}<diagonal/></border></borders>` +
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
      '<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
      `${textStyle(0)}${textStyle(1)}${textStyle(0, false)}</cellXfs>` +
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  }
}

const toLetter = (column: number): string => String.fromCharCode(65 + column)

function writeRow(row: number, texts: string[]): string {
  const cells = texts.map((text, index) => {
    const style = row === 1 ? STYLE.heading : index === TARGET_COLUMN ? STYLE.target : STYLE.text
    const start = `<c r="${toLetter(index)}${row}" s="${style}"`
    return text
      ? `${start} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`
      : `${start}/>`
  })
  return `<row r="${row}">${cells.join('')}</row>`
}

/** The last column and row of the sheet. The row is known only when the sheet has been written. */
interface LastCell {
  column: string
  row: number
}

async function* writeSheet(job: Export, header: string[], last: LastCell): AsyncIterable<string> {
  const columns = header.map(
    (heading, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${WIDTHS[heading] ?? TEXT_WIDTH}" style="${STYLE.text}" customWidth="1"/>`,
  )
  let chunk =
    `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView tabSelected="1" workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${columns.join('')}</cols><sheetData>${writeRow(1, header)}`
  for await (const unit of job.units) {
    for (const part of splitUnit(unit)) chunk += writeRow(++last.row, createUnitRow(job, part))
    if (last.row > MAX_SHEET_ROWS) {
      throw new Error(`The export has more texts than a sheet has rows. Export fewer records, or as CSV.`)
    }
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  yield `${chunk}</sheetData>${PROTECTION}<autoFilter ref="A1:${last.column}${last.row}"/></worksheet>`
}

/** Excel allows 31 characters, few signs, and keeps "History" for itself. */
function toSheetName(resources: readonly string[]): string {
  return resources
    .join(' ')
    .replace(/[^\p{L}\p{N}_ -]/gu, '_')
    .slice(0, 31)
    .toWellFormed()
    .replace(/^(history)?$/i, '$&_')
}

/** Spreadsheets find a filter's range by a hidden name. A generator reads `last` only after the sheet has ended. */
function* writeWorkbook(sheetName: string, last: LastCell): Iterable<string> {
  yield (
    `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
    `<sheets><sheet name="${sheetName}" sheetId="1" r:id="rId1"/></sheets>` +
    '<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">' +
    `'${sheetName}'!$A$1:$${last.column}$${last.row}</definedName></definedNames></workbook>`
  )
}

export const write: Writer = (job) => {
  const header = createHeaderRow(job)
  const last = { column: toLetter(header.length - 1), row: 1 }
  const fixed = Object.entries(listFixedParts()).map(([path, xml]) => [path, [XML + xml]])
  return writeZip({
    ...Object.fromEntries(fixed),
    'xl/worksheets/sheet1.xml': writeSheet(job, header, last),
    'xl/workbook.xml': writeWorkbook(toSheetName(job.resources), last),
  })
}
