/** By their root elements. Word's second is an Office file's parts in a row. */
const ROOTS = [
  ['word', /^<([\w.-]+:)?(wordDocument\s|package\s.*office\/2006\/xmlPackage)/s],
  ['excel', /^<([\w.-]+:)?Workbook\s.*urn:schemas-microsoft-com:office:spreadsheet/s],
  ['openDocument', /^<([\w.-]+:)?document\s.*urn:oasis:names:tc:opendocument:xmlns:office/s],
] as const

/** Which office format a text is, if any. `start` has a character for each of its first bytes. */
export function xmlFormatOf(start: string): (typeof ROOTS)[number][0] | undefined {
  const markup = start.replaceAll('\0', '').replace(/<!--.*?(-->|$)/gs, '')
  if (!/^[\xef\xbb\xbf\xfe\xff\s]*</.test(markup)) return undefined
  const root = /<[^?!][^>]*/.exec(markup)?.[0] ?? ''
  return ROOTS.find(([, pattern]) => pattern.test(root))?.[0]
}
