import type { Id } from '../../core/types.ts'

/** Text that the server does not have yet, and the server's text that it was made from. */
export type Unsaved = { text: string; base: string }

/** The browser's copy of one user's unsaved text for one note. Storage may be full or forbidden. */
export function keptText(user: Id | undefined, note: Id) {
  const key = `chancery:note:${user}:${note}`

  function read(): Unsaved | undefined {
    try {
      const { text, base } = JSON.parse(localStorage.getItem(key) ?? '{}') as Partial<Unsaved>
      return typeof text === 'string' && typeof base === 'string' ? { text, base } : undefined
    } catch {
      return undefined
    }
  }

  return {
    read,
    write(unsaved: Unsaved): boolean {
      try {
        localStorage.setItem(key, JSON.stringify(unsaved))
        return true
      } catch {
        return false
      }
    },
    /** Any other text was put there by another tab, which still needs it. */
    forget(text: string) {
      if (read()?.text === text) localStorage.removeItem(key)
    },
  }
}

export type KeptText = ReturnType<typeof keptText>
