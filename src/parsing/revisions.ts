// What each change of the readers made out of date. Words and thumbnails are stored with the
// revision that made them, and those of release 0.1.0 count as revision 0.

export type Revision = {
  number: number
  /** How the media types begin that are read differently since. */
  types: string[]
  /** Earlier revisions gave words of these types that not every reader may see. */
  mendsLeak: boolean
}

export const REVISIONS: readonly Revision[] = [
  // Hidden text, sheets and slides. The content chooses the reader, so vague types count too.
  {
    number: 1,
    types: [
      'application/rtf',
      'application/msword',
      'application/vnd.ms-',
      'application/vnd.openxmlformats',
      'application/vnd.oasis',
      'application/zip',
      'application/x-cfb',
      'application/octet-stream',
      'application/xhtml',
      'application/xml',
      'text/html',
      'message/',
    ],
    mendsLeak: true,
  },
  // RTF that begins with white space, and office XML without its declaration, are stored as plain text.
  { number: 1, types: ['text/plain'], mendsLeak: false },
]

export const READER_REVISION = Math.max(...REVISIONS.map(({ number }) => number))
