/** What an import or a bulk run can report, in English. The admin translates each message by its reason. */
import { fillPlaceholders } from '../field/problem.js'

export const reportMessages = {
  fileSize: 'The file is larger than {{limit}} MB. Split it.',
  tooManyRows: 'The file has more than {{limit}} rows or values. Split it.',
  rowSize: 'Line {{line}} holds more than {{limit}} MB. Shorten its text, or close its quotation marks.',
  tooManyFiles: 'The zip holds more than {{limit}} files. Split it.',
  unpackedSize: 'Unpacked, the file holds far more text than can be read at once. Split it.',
  emptyFile: 'The file is empty. Save it again, or choose another.',
  otherFormat: 'The format of this file ({{format}}) cannot be imported. Convert it to XLIFF, CSV or .xlsx.',
  binaryFile: 'This is an image or another file without text. Choose an Excel, CSV or XLIFF file.',
  oldWorkbook: 'This is an old Excel file (.xls), or it has a password. Save it as .xlsx without a password.',
  damagedFile: 'The file cannot be read ({{detail}}). Save it again.',
  badXml: 'Line {{line}} is not well-formed XML ({{detail}}). Correct it, or save the file again.',
  bareAmpersand: 'Line {{line}} has a bare "&". Write it as "&amp;".',
  entity: 'Line {{line}} uses an entity, and entities are never expanded. Write the character itself.',
  tooComplex: 'Line {{line}} has too many elements, or they are nested too deeply. Remove that unit.',
  strayByte: 'Line {{line}} has bytes that are not UTF-8. Save the file as UTF-8, or choose its encoding.',
  wrongEncoding: 'The file cannot be read as {{encoding}}. Save it as UTF-8, or choose its encoding.',
  unclearEncoding:
    'The encoding is unclear: the file reads "{{sample}}". Save it as UTF-8, or choose its encoding.',
  lostLetters: 'The text has "?" in place of letters. Save the original as "CSV UTF-8".',
  unclosedQuote: 'A quotation mark is not closed. Close it, and double those inside the cell.',
  extraCells:
    'The row has more cells than the header. Put text that contains "{{delimiter}}" in quotation marks.',
  noHeader:
    'No header was found. A table needs the columns "id", "field" and a language such as "de", or "id" and columns such as "title_de".',
  sameLanguage: 'The columns "{{first}}" and "{{second}}" hold the same language. Remove one.',
  secondSheet: 'The sheet "{{sheet}}" has translations too, but is not read. Import it as a file of its own.',
  noLanguage:
    'The file does not name its target language. Head the column of translations with it, such as "de", or set it in the XLIFF file.',
  unknownLanguage: '"{{language}}" is none of the languages {{languages}}. Correct or remove it.',
  otherLanguage:
    'This was exported for "{{exported}}", but came back as "{{language}}". Correct the language in the file.',
  lostColumn: 'The table was exported for "{{exported}}", but has no such column. Restore its heading.',
  otherResource: 'This was not exported from {{resource}}. Import it where it came from.',
  lockedTexts:
    'You may not change these texts in {{languages}}. Skip them, or give the file to somebody who may.',
  noResource: 'The row does not say which resource it belongs to. Add a column "resource".',
  emptyCell: 'The row has a text, but no "{{column}}". Fill it in.',
  retypedCell:
    'A spreadsheet has turned the cell under "{{column}}" into a number, a date or the like. Format it as text, and enter it again.',
  formula: 'The cell under "{{column}}" holds a formula or an error. Replace it with its text.',
  struckThrough:
    'The cell under "{{column}}" has struck-through text. Delete that text, or remove the line through it.',
  cutCell: 'The cell under "{{column}}" has been cut at 32,767 characters. Import it as CSV or XLIFF.',
  missingParts: 'This text was exported in several parts. Keep each of them once, with its id.',
  partlyTranslated: 'The text is only partly translated. Translate all of its segments, or none.',
  unclearTarget:
    'The unit has several targets, one outside its segments, or an unclear order. Give each segment one target.',
  unknownCode:
    'The content of the marker {{marker}} is unknown. Save the file with the original data of its tags.',
  lostCodes:
    'A tool has removed the protected tags or turned them into text. Export again without protecting the HTML.',
  unescapedTag: 'The element <{{name}}> is not XLIFF. Write "<" in a text as "&lt;".',
  changedRevision: 'The revision has been changed. Restore it, or empty it to import without the checks.',
  shuffled:
    'The texts in this row were not exported with its id. Undo the sorting or the edit, and sort whole rows only.',
  repeated: 'Row {{row}} has another text for the same value. Remove one of them.',
  unknownRecord: 'There is no record with the id "{{id}}". Correct the id, or remove the row.',
  unknownField: '"{{field}}" is none of the translated texts {{fields}}. Correct it, or remove the row.',
  nothingLeft: 'Nothing is left of the text once its markup is cleaned. Enter it again.',
  notSaved: 'The record could not be saved. Open its form to see why.',
  interrupted: 'The import stopped early. Import the file again for the rest.',
  sourceEdited:
    'The source text was changed in the file, and sources are never imported. Put a translation in the target.',
  retypedValue:
    'A spreadsheet seems to have turned "{{before}}" into "{{after}}", so it is not saved. Use a workbook, or change it in the form.',
  maybeRetyped:
    'A spreadsheet may have turned "{{before}}" into "{{after}}". Overwrite it only if that is meant.',
  maybeShuffled:
    'This text may belong to another row, as if one column had been sorted without the others. Overwrite it only if it is right here.',
  changedSinceExport: 'Somebody has changed this text since the export.',
  notInPlan: 'This text was not among those that were chosen for saving.',
  changedSinceCheck:
    'Somebody has changed or confirmed this text, or changed its source, since the file was checked.',
  sourceReworded:
    'The source has changed since the export, from "{{before}}" to "{{after}}". Check that the translation still fits.',
  sourceDiffers:
    'The source in the file reads "{{before}}", but the stored one reads "{{after}}". Check that the translation fits.',
  sourceNewer: 'The source has changed since the export. Check that the translation still fits.',
  sourceCopies: 'Targets that repeat their source and are marked as untranslated are not saved: {{number}}.',
  emptyAnswer: 'The translation service returned no text.',
  brokenIcu: 'The translation has damaged the plural or select forms (ICU) of the source.',
  lostLines: 'The translation has lost line breaks of the source.',
  moreWarnings: 'Further warnings that are not listed: {{number}}.',
}

export type Reason = keyof typeof reportMessages
export type MessageOptions = Record<string, string | number>

export interface Report {
  /** The kind of problem, for programs. */
  code: string
  /** In English, with the cause and what to do. */
  message: string
  /** The key under which the admin translates the message. */
  reason?: Reason | undefined
  /** Values for the placeholders of the translated message. */
  options?: MessageOptions | undefined
}

const MAX_QUOTED = 200

export function describeReason(code: string, reason: Reason, given: MessageOptions = {}): Report {
  const shorten = (value: string | number): string | number =>
    typeof value === 'string' && value.length > MAX_QUOTED ? `${value.slice(0, MAX_QUOTED)}…` : value
  const entries = Object.entries(given)
  if (entries.length === 0) return { code, reason, message: reportMessages[reason] }
  const options = Object.fromEntries(entries.map(([name, value]) => [name, shorten(value)]))
  return { code, reason, options, message: fillPlaceholders(reportMessages[reason], options) }
}
