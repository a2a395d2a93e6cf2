const WARM_UP_ROUNDS = 50

const percentile = (times, share) =>
  Number(times.toSorted((a, b) => a - b)[Math.floor(times.length * share)].toFixed(2))

/** Times the actions in turn, round after round, so that a busy moment slows all of them alike. */
export async function timeInTurn(actions, rounds) {
  const times = actions.map(() => [])
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    const order = round % 2 === 0 ? [...actions.keys()] : [...actions.keys()].reverse()
    for (const at of order) {
      const start = performance.now()
      await actions[at](Math.abs(round))
      if (round >= 0) times[at].push(performance.now() - start)
    }
  }
  return times.map((each) => ({ median: percentile(each, 0.5), p95: percentile(each, 0.95) }))
}

export const ratio = (a, b) => Number((a / b).toFixed(2))
