/** Decides where the markup around the blocks travels: in the units' ids, or in one more unit. */
import { type Address, MAX_ID_LENGTH, toShortUnitId } from '../names.js'
import { type Frame, writeFrame, writeMarkupList } from './frame.js'
import type { Inline, SplitHtml } from './pieces.js'

export interface PieceUnit {
  id: string
  content: Inline[]
  /** It has only markup, and is not to be translated. */
  isLocked: boolean
}

type Part = Pick<Frame, 'kind'> & Partial<Pick<Frame, 'before' | 'after'>> & { content: Inline[] }

/** A unit for each piece, in the same order. The unit of the markup, if it needs one, comes last. */
export function layOutPieces(address: Address, { pieces, markup }: SplitHtml): PieceUnit[] {
  const toUnits = (parts: Part[]): PieceUnit[] =>
    parts.map(({ kind, content, before = '', after = '' }, at) => {
      const piece = writeFrame({ position: at + 1, count: parts.length, kind, before, after })
      return { id: toShortUnitId({ ...address, piece }), content, isLocked: kind === 'markup' }
    })

  const blockCount = markup.length - 1
  if (blockCount > 0) {
    const units = toUnits(
      pieces.map((piece, at) => ({
        ...piece,
        before: at < blockCount ? (markup[at] ?? '') : '',
        after: at === blockCount - 1 ? (markup[blockCount] ?? '') : '',
      })),
    )
    if (units.every(({ id }) => id.length <= MAX_ID_LENGTH)) return units
  }
  return toUnits([...pieces, { kind: 'markup', content: [{ code: writeMarkupList(markup) }] }])
}
