import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

export const randomSecret = (bytes: number) => randomBytes(bytes).toString('base64url')

export const secretFile = (dataDirectory: string, name: string) =>
  path.join(dataDirectory, 'secrets', name)

export function readSecret(dataDirectory: string, name: string): string | undefined {
  const file = secretFile(dataDirectory, name)
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : undefined
}

/** A secret that is generated on first use and kept in the data folder. */
export const persistentSecret = (dataDirectory: string, name: string, ifNew?: string): string =>
  persistentValue(secretFile(dataDirectory, name), ifNew)

/** A random value that is generated on first use and kept in `file`. */
export function persistentValue(file: string, ifNew = randomSecret(32)): string {
  if (!fs.existsSync(file)) {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 })
    // Linked into place when complete, so that neither a crash nor a second process leaves half.
    const draft = `${file}.${randomSecret(6)}`
    fs.writeFileSync(draft, ifNew, { mode: 0o600, flush: true })
    try {
      fs.linkSync(draft, file)
    } catch (error) {
      if (!fs.existsSync(file)) throw error
    } finally {
      fs.rmSync(draft)
    }
  }
  return fs.readFileSync(file, 'utf8').trim()
}
