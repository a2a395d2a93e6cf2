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

/** The types that an extension stands for, where the detector has other names for the same content. */
const DETECTED_AS = new Map([
  ['application/vnd.rar', ['application/x-rar-compressed']],
  ['audio/mp4', ['audio/x-m4a']],
  ['audio/x-aiff', ['audio/aiff']],
  ['audio/x-flac', ['audio/flac']],
  ['audio/x-ms-wma', ['audio/x-ms-asf']],
  ['image/heic', ['image/heif', 'image/heic-sequence', 'image/heif-sequence']],
  ['image/jxr', ['image/vnd.ms-photo']],
  ['image/vnd.microsoft.icon', ['image/x-icon']],
  ['text/x-vcard', ['text/vcard']],
  ['video/x-matroska', ['video/matroska']],
  ['video/x-ms-asf', ['audio/x-ms-asf', 'application/vnd.ms-asf']],
  ['video/x-ms-wmv', ['video/x-ms-asf']],
  ['video/x-msvideo', ['video/vnd.avi']],
])

/** The names under which files of a type may be stored. */
export const storedNamesOf = (type: string): string[] => [type, ...(DETECTED_AS.get(type) ?? [])]

export const isAllowedType = (type: string, allowed: readonly string[]): boolean =>
  allowed.some((pattern) =>
    pattern.endsWith('*')
      ? type.startsWith(pattern.slice(0, -1))
      : storedNamesOf(pattern).includes(type),
  )
