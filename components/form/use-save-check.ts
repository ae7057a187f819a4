import type { RecordJSON } from 'adminjs'
import { useState } from 'react'

import { hasLoginEnded } from './login.js'
import { isOpenConflict } from './take-theirs.js'

/** A save that did not happen. Each is a new object, for which the summary takes the focus. */
export interface Refusal {
  isLoggedOut?: boolean
}

export interface SaveCheck {
  refusal: Refusal | undefined
  /** False over a conflict without an answer, and after the login has ended. */
  maySave(): Promise<boolean>
  /** For a save that the server has refused. */
  showRefusal(): void
}

/** What is checked before a form is posted. */
export function useSaveCheck(record: RecordJSON): SaveCheck {
  const [refusal, setRefusal] = useState<Refusal>()
  return {
    refusal,
    async maySave() {
      const isOpen = Object.values(record.errors ?? {}).some(isOpenConflict)
      const isLoggedOut = !isOpen && (await hasLoginEnded())
      setRefusal(isOpen || isLoggedOut ? { isLoggedOut } : undefined)
      return !isOpen && !isLoggedOut
    },
    showRefusal: () => setRefusal({}),
  }
}
