import type { RecordJSON } from 'adminjs'
import { useEffect, useState } from 'react'

import { onPick } from '../language/choice.js'

/**
 * A section's open tab is the content language, which is how tabs move together and are remembered. After a
 * refused save each section shows an error of its own instead, until the next language is picked.
 */
export function useOpenTab(current: string, withErrors: readonly string[], { errors }: RecordJSON): string {
  const [dismissed, setDismissed] = useState<RecordJSON['errors']>()
  const hasErrors = withErrors.length > 0
  useEffect(() => (hasErrors ? onPick(() => setDismissed(errors)) : undefined), [hasErrors, errors])
  return errors === dismissed || withErrors.includes(current) ? current : (withErrors[0] ?? current)
}
