/** Without this Lexical loads by top-level `await`, which Node now and then never finishes. */
export const NO_TOP_LEVEL_AWAIT = '--conditions=production'

export const WITH_TSX = [NO_TOP_LEVEL_AWAIT, '--import', 'tsx']
