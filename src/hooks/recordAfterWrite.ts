/**
 * The record as a write leaves it. Hooks use this and not their `doc`, which has been through the
 * caller's `select` and `depth`. Payload has filled in every default by the time they run.
 */
export const recordAfterWrite = <T>(before: T | undefined, data: Partial<T>): T =>
  ({ ...before, ...data }) as T
