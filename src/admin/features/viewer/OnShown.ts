import { createContext } from 'react'

/** Told of each version whose pages have reached the screen. */
export const OnShown = createContext<(version: number | null) => void>(() => undefined)
