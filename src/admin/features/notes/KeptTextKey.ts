import { createContext } from 'react'

/** The key to a user's unsaved text. It comes with each page that they open, and is never stored. */
export const KeptTextKey = createContext('')
