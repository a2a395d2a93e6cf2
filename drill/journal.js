/** What the load sent and what it was told. The proofs compare the site with this. */
export const emptyJournal = () => ({
  /** Every request: `{ kind, outcome, isAcknowledged, isExpected, startedAt, ms }`. */
  answers: [],
  /** The faults now in force. Each lists the `outcomes` that it may cause, and `outcomesFor` a kind of request. */
  faults: new Set(),
  /** The word that finds each text that was sent, acknowledged or not, by its SHA-256. */
  texts: new Map(),
  /** By id: the `name`, the acknowledged `versions`, and the values that each column may have. */
  nodes: new Map(),
  /** By id: `{ node, user, isRevoked }`. The last is undefined if a revocation got no answer. */
  grants: new Map(),
  /** By id: `{ node, statuses }`, with those that it may have. */
  requests: new Map(),
  /** The audit entry that each acknowledged write owes: `{ action, node }`. */
  entries: [],
  /** The ids of all that a purge was to destroy. */
  purged: [],
})
