const percentile = (values, share) =>
  Number(values.toSorted((a, b) => a - b)[Math.floor(values.length * share)].toFixed(2))

export const median = (values) => percentile(values, 0.5)

export const summary = (times) => ({ median: median(times), p95: percentile(times, 0.95) })

/**
 * Times the actions in turn, round after round, so that a busy moment slows all of them alike. A
 * sixth as many rounds come first, to warm up.
 */
export async function timeInTurn(actions, rounds) {
  const times = actions.map(() => [])
  for (let round = -Math.ceil(rounds / 6); round < rounds; round++) {
    const order = round % 2 === 0 ? [...actions.keys()] : [...actions.keys()].reverse()
    for (const at of order) {
      const start = performance.now()
      await actions[at](Math.abs(round))
      if (round >= 0) times[at].push(performance.now() - start)
    }
  }
  return times.map(summary)
}

export const ratio = (a, b) => Number((a / b).toFixed(2))

/** Prints each time beside its baseline, and gives the worst ratio. */
export function worstOf(title, rows) {
  const table = rows.map(({ who, time, baseline }) => ({
    who,
    ...time,
    'baseline median': baseline.median,
    'baseline p95': baseline.p95,
    ratio: ratio(time.median, baseline.median),
  }))
  console.log(`${title}, in ms:`)
  console.table(table)
  return Math.max(...table.map((row) => row.ratio))
}

export const whoIs = ({ grants }) => (grants ? `${grants} grants` : 'system admin')
