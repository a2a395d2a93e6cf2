import type { Id } from '../../../core/types.ts'
import type { Visibility } from '../../../core/vocabulary.ts'
import type { Subject } from '../directory/index.ts'
import type { GrantTerms } from '../sharing/index.ts'
import type { ChosenFile } from './chosenFiles.ts'

export type Destination = { id: Id; name: string }

/** As typed. On one file, what is empty or `inherit` is taken from the batch. */
export type Description = {
  description: string
  category: string
  tags: string
  visibility: Visibility
}

export const NO_DESCRIPTION: Description = {
  description: '',
  category: '',
  tags: '',
  visibility: 'inherit',
}

/** What holds for every file of a batch. */
export type Shared = Description & {
  inheritPermissions: boolean
  subjects: Subject[]
  terms: GrantTerms
}

export type State = 'chosen' | 'waiting' | 'sending' | 'done' | 'failed' | 'cancelled'

export type Entry = ChosenFile & {
  key: number
  name: string
  own: Description
  state: State
  /** From 0 to 1. */
  sent: number
  problem?: string
  duplicates?: Destination[]
}
