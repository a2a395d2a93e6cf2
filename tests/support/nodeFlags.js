/**
 * Under a loader on Node 20, importing a Payload config now and then never finishes. The likely
 * cause is Lexical's top-level `await`, which this condition avoids.
 */
export const NO_TOP_LEVEL_AWAIT = '--conditions=production'

export const WITH_TSX = [NO_TOP_LEVEL_AWAIT, '--import', 'tsx']
