/** Puts the units of one protected HTML value together again. */
import type { Content, Fault } from '../inline.js'
import { isLeftCopy, joinStates, type Texts } from '../segments.js'
import { fillReferences, type Frame, readMarkupList } from './frame.js'

export interface ReturnedPiece extends Texts {
  frame: Frame | undefined
}

type FramedPiece = Texts & { frame: Frame }

function isComplete(pieces: readonly ReturnedPiece[]): pieces is FramedPiece[] {
  return pieces.every(({ frame }, at) => frame?.position === at + 1 && frame.count === pieces.length)
}

const isLocked = ({ frame }: ReturnedPiece): boolean => frame?.kind === 'markup' || frame?.kind === 'locked'
const isBlock = ({ frame }: FramedPiece): boolean => frame.kind !== 'attribute' && frame.kind !== 'markup'

/** What stands around the blocks besides that in their frames; nothing if a tool has damaged the codes. */
function findMarkup(pieces: readonly FramedPiece[]): string[] | undefined {
  // A converter that turns codes into text leaves no way to tell them from the text.
  if (pieces.some((piece) => (piece.frame.kind === 'coded' || isLocked(piece)) && !piece.hasCodes))
    return undefined
  const unit = pieces.find(({ frame }) => frame.kind === 'markup')
  return unit ? readMarkupList(unit.source.text, pieces.filter(isBlock).length) : []
}

function join(
  pieces: readonly FramedPiece[],
  markup: readonly string[],
  side: 'source' | 'target',
  onCopy: (length: number) => void,
): Content {
  const getContent = (piece: FramedPiece): Content => (isLocked(piece) ? piece.source : piece[side])
  const attributes = pieces.filter(({ frame }) => frame.kind === 'attribute')
  const blocks = pieces
    .filter(isBlock)
    .map((piece, at) => (markup[at] ?? '') + piece.frame.before + getContent(piece).text + piece.frame.after)
  const html = blocks.join('') + (markup.at(-1) ?? '')
  const text = fillReferences(html, (number) => {
    const value = attributes[number - 1]?.[side].text
    onCopy(value?.length ?? 0)
    return value
  })
  return { text, fault: pieces.map(getContent).find(({ fault }) => fault)?.fault }
}

/** `wasMissing` says that the value had no translation when it was exported. */
export function rebuildHtml(
  given: readonly ReturnedPiece[],
  wasMissing: boolean,
  onCopy: (length: number) => void,
): Texts {
  const pieces = given.toSorted((a, b) => (a.frame?.position ?? 0) - (b.frame?.position ?? 0))
  const work = pieces.filter((piece) => !isLocked(piece))
  const state = joinStates(work.map((piece) => piece.state))
  const shared = { language: work.find(({ language }) => language)?.language, state, hasCodes: true }
  const refuse = (fault: Fault): Texts => ({
    ...shared,
    source: { text: '', fault },
    target: { text: '', fault },
  })
  if (!isComplete(pieces)) return refuse({ reason: 'missingParts' })

  const markup = findMarkup(pieces)
  const source = markup ? join(pieces, markup, 'source', onCopy) : refuse({ reason: 'lostCodes' }).source
  // HTML with nothing to translate, such as an image, is its own translation. One that exists may show another image.
  if (work.length === 0 && wasMissing && !source.fault) return { ...shared, source, target: source }
  const isEmpty = ({ target }: Texts): boolean => !target.fault && target.text.trim() === ''
  if (work.every(isEmpty)) return { ...shared, source, target: { text: '' } }
  if (work.some((piece) => isEmpty(piece) || isLeftCopy(piece, state)))
    return refuse({ reason: 'partlyTranslated' })
  if (!markup) return refuse({ reason: 'lostCodes' })
  return { ...shared, source, target: join(pieces, markup, 'target', onCopy) }
}
