import type { AccessRequestDoc, Id } from '../../../core/types.ts'

/** An edit page loads its record without populating it. */
export type SavedRequest = Omit<AccessRequestDoc, 'node' | 'user'> & { node: Id; user: Id }
