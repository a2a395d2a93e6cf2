import type { Kind } from '../../core/vocabulary.ts'

export const holdsFolders = (kind: Kind) => kind !== 'document' && kind !== 'note'
