const words = (list: string) => list.trim().split(/\s+/)

/** A font's `\fcharset`, where it overrides the document's code page. */
// prettier-ignore
export const CODE_PAGES: Record<number, number> = {
  77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255,
  178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
}

// prettier-ignore
export const DOCUMENT_CODE_PAGES = new Map([['mac', 10000], ['pc', 437], ['pca', 850]])

// prettier-ignore
export const CHARACTERS = new Map(Object.entries({
  tab: '\t', emdash: '—', endash: '–', bullet: '•', lquote: '‘', rquote: '’', ldblquote: '“',
  rdblquote: '”', emspace: ' ', enspace: ' ', qmspace: ' ', '~': '\u00a0', _: '-', zwnj: '\u200c',
}))

/** Groups whose text stands outside the body, with the label that it gets. */
export const ASIDES = new Map([
  ...words('header headerl headerr headerf').map((word) => [word, 'Header'] as const),
  ['shptxt', 'Text boxes'],
  ['dptxbxtext', 'Text boxes'],
  ['footnote', 'Footnotes'],
  ['annotation', 'Comments'],
  ...words('footer footerl footerr footerf').map((word) => [word, 'Footer'] as const),
])

/** The asides that belong to the page, and hang from no text. */
export const MARGINS = new Set(['Header', 'Footer'])

/** Groups that hold no text of the document, or a second copy of it. */
export const SKIPPED = new Set(
  words(`colortbl info pict objdata fldinst listtable listoverridetable revtbl sp shprslt
    nonshppict nonesttables pntxta pntxtb xe tc ftnsep ftnsepc aftnsep aftnsepc template
    atnid atnauthor`),
)

/** Groups that are marked as optional, but lead to text. */
export const ENTERED = new Set(words('shpinst shp shpgrp do ud nesttableprops cs'))
