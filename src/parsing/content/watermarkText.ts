const MAX_LENGTH = 300

/** One line of bounded length. A long one loses its middle, since the time comes last. */
export function watermarkText(watermark = ''): string {
  const line = watermark.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim()
  const half = MAX_LENGTH / 2
  const fitted = line.length > MAX_LENGTH ? `${line.slice(0, half)}…${line.slice(-half)}` : line
  return fitted.toWellFormed()
}
