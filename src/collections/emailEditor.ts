import type { lexicalEditor } from '@payloadcms/richtext-lexical'

/**
 * Under plain Node each Lexical package loads by top-level `await`. Node numbers the modules that
 * wait, but counts from the start again when the newest is done, and of two with one number it runs
 * only one. The process then ends with code 13. So each package is loaded after those that it needs.
 */
async function loadLexical() {
  await import('@payloadcms/richtext-lexical/lexical')
  await import('@payloadcms/richtext-lexical/lexical/selection')
  await import('@payloadcms/richtext-lexical/lexical/utils')
  await import('@payloadcms/richtext-lexical/lexical/html')
  await import('@payloadcms/richtext-lexical/lexical/rich-text')
  return import('@payloadcms/richtext-lexical')
}

let loaded: ReturnType<typeof loadLexical> | undefined

/** Only what every mail client shows, and nothing that points at a record. */
export const emailEditor: ReturnType<typeof lexicalEditor> = async (args) => {
  const lexical = await (loaded ??= loadLexical())
  return lexical.lexicalEditor({
    features: [
      lexical.ParagraphFeature(),
      lexical.HeadingFeature({ enabledHeadingSizes: ['h1', 'h2', 'h3'] }),
      lexical.BoldFeature(),
      lexical.ItalicFeature(),
      lexical.UnderlineFeature(),
      lexical.AlignFeature(),
      lexical.UnorderedListFeature(),
      lexical.OrderedListFeature(),
      lexical.LinkFeature({ enabledCollections: [] }),
      lexical.BlockquoteFeature(),
      lexical.HorizontalRuleFeature(),
      lexical.FixedToolbarFeature(),
    ],
  })(args)
}
