import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { bytesToUtf8, hexToBytes, managedNonce, utf8ToBytes } from '@noble/ciphers/utils.js'

import type { Id } from '../../../core/types.ts'
import { keptName } from './keptNotes.ts'

/** Text that the server does not have yet, and the server's text that it was made from. */
export type Unsaved = { text: string; base: string }

const toBase64 = (bytes: Uint8Array) =>
  btoa(bytes.reduce((text, byte) => text + String.fromCharCode(byte), ''))
const fromBase64 = (text: string) => Uint8Array.from(atob(text), (each) => each.charCodeAt(0))

/**
 * The browser's copy of one user's unsaved text for one note. It outlasts the session, so it is
 * encrypted. The browser's own ciphers will not do: a site without HTTPS has none.
 */
export function keptText(user: Id | undefined, note: Id, key: string) {
  const name = keptName(user, note)
  const cipher = () => managedNonce(xchacha20poly1305)(hexToBytes(key), utf8ToBytes(name))
  // Spares decrypting a long note at every key.
  let last: { stored: string; unsaved: Unsaved } | undefined

  // Storage may be full or forbidden.
  function read(): Unsaved | undefined {
    try {
      const stored = localStorage.getItem(name)
      if (stored === null) return undefined
      if (stored === last?.stored) return last.unsaved
      return JSON.parse(bytesToUtf8(cipher().decrypt(fromBase64(stored)))) as Unsaved
    } catch {
      return undefined
    }
  }

  return {
    read,
    write(unsaved: Unsaved): boolean {
      try {
        const stored = toBase64(cipher().encrypt(utf8ToBytes(JSON.stringify(unsaved))))
        localStorage.setItem(name, stored)
        last = { stored, unsaved }
        return true
      } catch {
        return false
      }
    },
    /** Any other text was put there by another tab, which still needs it. */
    forget(text: string) {
      if (read()?.text === text) localStorage.removeItem(name)
    },
  }
}

export type KeptText = ReturnType<typeof keptText>
