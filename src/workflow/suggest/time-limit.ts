export class TimedOut extends Error {}

/**
 * Ends on time, or when `outer` aborts, even if `run` ignores its signal. The timer is its own, because Node 20 lets
 * the garbage collector take an `AbortSignal.timeout` that only `AbortSignal.any` refers to.
 */
export async function withTimeLimit<Result>(
  milliseconds: number,
  outer: AbortSignal | undefined,
  run: (signal: AbortSignal) => Result | Promise<Result>,
): Promise<Result> {
  outer?.throwIfAborted()
  const controller = new AbortController()
  const { signal } = controller
  const aborted = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason)),
  )
  const abort = (): void => controller.abort(outer?.reason)
  const timer = setTimeout(
    () => controller.abort(new TimedOut(`it did not answer within ${milliseconds / 1000} seconds.`)),
    Math.min(milliseconds, 2 ** 31 - 1),
  )
  outer?.addEventListener('abort', abort)
  try {
    return await Promise.race([aborted, (async () => run(signal))()])
  } finally {
    clearTimeout(timer)
    outer?.removeEventListener('abort', abort)
  }
}
