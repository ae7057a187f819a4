/** Excel workbooks. Both directions stream the sheet's XML, so no model of a workbook is ever built. */
export { read } from './workbook/read.js'
export { write } from './workbook/write.js'
