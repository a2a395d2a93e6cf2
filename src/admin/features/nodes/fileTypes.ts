const SHORT_NAMES: Record<string, string> = {
  msword: 'DOC',
  'vnd.ms-excel': 'XLS',
  'vnd.ms-powerpoint': 'PPT',
  'vnd.ms-outlook': 'MSG',
  'vnd.openxmlformats-officedocument.wordprocessingml.document': 'DOCX',
  'vnd.openxmlformats-officedocument.spreadsheetml.sheet': 'XLSX',
  'vnd.openxmlformats-officedocument.presentationml.presentation': 'PPTX',
  'vnd.oasis.opendocument.text': 'ODT',
  'vnd.oasis.opendocument.spreadsheet': 'ODS',
  'vnd.oasis.opendocument.presentation': 'ODP',
  plain: 'TXT',
  rfc822: 'EML',
  'svg+xml': 'SVG',
}

/** The name by which people know a media type, such as DOCX. */
export function shortTypeName(mediaType: string): string {
  const subtype = mediaType.slice(mediaType.indexOf('/') + 1)
  return SHORT_NAMES[subtype] ?? subtype.replace(/^(x-|vnd\.)/, '').toUpperCase()
}
