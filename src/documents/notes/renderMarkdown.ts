export { attachmentsIn, renderMarkdown, withAttachments } from '../../core/markdown.ts'
