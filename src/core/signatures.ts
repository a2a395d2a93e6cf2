import { createHmac, timingSafeEqual } from 'node:crypto'

/** A keyed SHA-256. `purpose` keeps a signature made for one use from passing in another. */
export function sign(key: string, purpose: string, message: string): string {
  return createHmac('sha256', key).update(`chancery:${purpose}\n${message}`).digest('hex')
}

export function signaturesMatch(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)]
  return a.length === b.length && timingSafeEqual(a, b)
}
