import { PassThrough, Readable } from 'node:stream'

import { ZipFile } from 'yazl'

/** Writes a ZIP as its parts come, and starts to read a part only when the one before it has ended. */
export async function* writeZip(
  parts: Readonly<Record<string, Iterable<string> | AsyncIterable<Uint8Array | string>>>,
): AsyncIterable<Uint8Array> {
  const zip = new ZipFile()
  const output = zip.outputStream.pipe(new PassThrough())
  zip.on('error', (error: Error) => output.destroy(error))
  const inputs = Object.entries(parts).map(([path, content]) => {
    const input = Readable.from(content, { objectMode: false })
    // yazl passes on neither its input's errors nor its output's end.
    input.on('error', (error) => output.destroy(error))
    zip.addReadStream(input, path)
    return { input, closed: new Promise((resolve) => input.once('close', resolve)) }
  })
  zip.end()
  try {
    yield* output
  } finally {
    for (const { input } of inputs) input.destroy()
    await Promise.all(inputs.map(({ closed }) => closed))
  }
}
