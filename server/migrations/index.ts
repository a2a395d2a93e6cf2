import * as migration_20261220_000000_initial from './20261220_000000_initial.ts'
import * as migration_20261224_120831_purges_indexes_and_revisions from './20261224_120831_purges_indexes_and_revisions.ts'

export const migrations = [
  {
    up: migration_20261220_000000_initial.up,
    down: migration_20261220_000000_initial.down,
    name: '20261220_000000_initial',
  },
  {
    up: migration_20261224_120831_purges_indexes_and_revisions.up,
    down: migration_20261224_120831_purges_indexes_and_revisions.down,
    name: '20261224_120831_purges_indexes_and_revisions',
  },
]
