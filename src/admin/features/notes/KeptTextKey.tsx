'use client'
import { createContext, type ReactNode, use } from 'react'

const KeyContext = createContext('')

/** The key to a user's unsaved text. It comes with each page that they open, and is never stored. */
export const KeptTextKey = ({ value, children }: { value: string; children: ReactNode }) => (
  <KeyContext value={value}>{children}</KeyContext>
)

export const useKeptTextKey = () => use(KeyContext)
