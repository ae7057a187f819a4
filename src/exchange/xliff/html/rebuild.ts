/** Puts the units of one protected HTML value together again. */
import type { Content, Fault } from '../inline.js'
import { isLeftCopy, joinStates, type Texts } from '../segments.js'
import { fillReferences, type Frame } from './frame.js'

export interface ReturnedPiece extends Texts {
  frame: Frame | undefined
}

type FramedPiece = Texts & { frame: Frame }

function isComplete(pieces: readonly ReturnedPiece[]): pieces is FramedPiece[] {
  return pieces.every(({ frame }, at) => frame?.position === at + 1 && frame.count === pieces.length)
}

function join(
  pieces: readonly FramedPiece[],
  side: 'source' | 'target',
  onCopy: (length: number) => void,
): Content {
  const getContent = (piece: FramedPiece): Content =>
    piece.frame.kind === 'locked' ? piece.source : piece[side]
  const attributes = pieces.filter(({ frame }) => frame.kind === 'attribute')
  const html = pieces
    .filter(({ frame }) => frame.kind !== 'attribute')
    .map((piece) => piece.frame.before + getContent(piece).text + piece.frame.after)
    .join('')
  const text = fillReferences(html, (number) => {
    const value = attributes[number - 1]?.[side].text
    onCopy(value?.length ?? 0)
    return value
  })
  return { text, fault: pieces.map(getContent).find(({ fault }) => fault)?.fault }
}

export function rebuildHtml(given: readonly ReturnedPiece[], onCopy: (length: number) => void): Texts {
  const pieces = given.toSorted((a, b) => (a.frame?.position ?? 0) - (b.frame?.position ?? 0))
  const work = pieces.filter(({ frame }) => frame?.kind !== 'locked')
  const state = joinStates(work.map((piece) => piece.state))
  const shared = { language: work.find(({ language }) => language)?.language, state, hasCodes: true }
  const refuse = (fault: Fault): Texts => ({
    ...shared,
    source: { text: '', fault },
    target: { text: '', fault },
  })
  if (!isComplete(pieces)) return refuse({ reason: 'missingParts' })

  // A converter that turns codes into text leaves no way to tell them from the text.
  const hasLostCodes = pieces.some(
    ({ frame, hasCodes }) => ['coded', 'locked'].includes(frame.kind) && !hasCodes,
  )
  const source = hasLostCodes ? refuse({ reason: 'lostCodes' }).source : join(pieces, 'source', onCopy)
  const isEmpty = ({ target }: Texts): boolean => !target.fault && target.text.trim() === ''
  if (work.every(isEmpty)) return { ...shared, source, target: { text: '' } }
  if (work.some((piece) => isEmpty(piece) || isLeftCopy(piece, state)))
    return refuse({ reason: 'partlyTranslated' })
  if (hasLostCodes) return refuse({ reason: 'lostCodes' })
  return { ...shared, source, target: join(pieces, 'target', onCopy) }
}
