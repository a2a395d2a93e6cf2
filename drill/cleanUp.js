const STEP_TIMEOUT_MS = 20_000

const steps = []
let cleaning

/** Starts something that `cleanUp` will stop, even if it is called while that is still starting. */
export function startWithCleanUp(start, stop) {
  if (cleaning) throw new Error('The drill is stopping.')
  const starting = Promise.resolve(start())
  steps.push(() => starting.then(stop, () => undefined))
  return starting
}

/** Stops everything, the latest first. One step that hangs does not hold up the rest for long. */
export function cleanUp() {
  const undoAll = async () => {
    for (let step = steps.pop(); step; step = steps.pop()) {
      const timeout = new Promise((resolve) => setTimeout(resolve, STEP_TIMEOUT_MS))
      await Promise.race([step().catch(console.error), timeout])
    }
  }
  return (cleaning ??= undoAll())
}
