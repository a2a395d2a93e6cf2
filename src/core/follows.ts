// What the routes behind following answer.
import type { Breadcrumb, Id } from './types.ts'
import type { Frequency } from './vocabulary.ts'

export type Follow = { id: Id; frequency: Frequency | null }

export type Followed = Breadcrumb & { frequency: Frequency }
