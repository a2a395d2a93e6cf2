/** An Office file with a password, whose name does not say which kind it is. */
export const LOCKED_OFFICE_TYPE = 'application/vnd.openxmlformats-officedocument.encrypted'

/** Office, OpenDocument, text, image, audio, video, mail and archive types. `*` matches any ending. */
export const DEFAULT_ALLOWED_TYPES: readonly string[] = [
  'application/pdf',
  'application/rtf',
  'application/msword',
  'application/vnd.ms-excel*',
  'application/vnd.ms-powerpoint*',
  'application/vnd.ms-word*',
  'application/vnd.visio',
  'application/vnd.openxmlformats-officedocument.*',
  'application/vnd.oasis.opendocument.*',
  'application/vnd.apple.pages',
  'application/vnd.apple.numbers',
  'application/vnd.apple.keynote',
  'application/epub+zip',
  'application/json',
  'application/xml',
  'text/*',
  'image/*',
  'audio/*',
  'video/*',
  'application/ogg',
  'message/rfc822',
  'application/mbox',
  'application/vnd.ms-outlook',
  'application/zip',
  'application/gzip',
  'application/zstd',
  'application/x-tar',
  'application/x-7z-compressed',
  'application/x-bzip2',
  'application/x-rar-compressed',
  'application/x-xz',
]

export const isAllowedType = (type: string, allowed: readonly string[]): boolean =>
  allowed.some((pattern) =>
    pattern.endsWith('*') ? type.startsWith(pattern.slice(0, -1)) : type === pattern,
  )
