import type { Id } from '../../../core/types.ts'

export const keptName = (user: Id | undefined, note: Id) => `chancery:note:${user}:${note}`

/** The notes for which this browser holds unsaved text of a user. */
export function keptNotes(user: Id): string[] {
  const prefix = keptName(user, '')
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(prefix))
    return names.map((name) => name.slice(prefix.length))
  } catch {
    return []
  }
}
