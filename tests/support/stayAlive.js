/**
 * Node's flags for a script that ends with `process.exit`. Node 20 can end without a word if nothing
 * holds the event loop while a loader works on an import.
 */
export const STAY_ALIVE = ['--import', 'data:text/javascript,setInterval(() => {}, 60000)']

export const WITH_TSX = [...STAY_ALIVE, '--import', 'tsx']
