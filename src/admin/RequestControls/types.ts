import type { AccessRequestDoc, Id } from '../../core/types.ts'
import type { RequestableLevel } from '../../core/vocabulary.ts'

/** An edit page loads its record without populating it. */
export type SavedRequest = Omit<AccessRequestDoc, 'node' | 'user'> & { node: Id; user: Id }

/** For each level that can be asked for, those that an approval may give. */
export type GrantableLevels = Record<RequestableLevel, RequestableLevel[]>
