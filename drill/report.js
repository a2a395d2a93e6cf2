const PROBLEMS_SHOWN = 5

function groupBy(items, key) {
  const keys = [...new Set(items.map((item) => item[key]))]
  return keys.map((value) => [value, items.filter((item) => item[key] === value)])
}

const sum = (items, key) => items.reduce((total, item) => total + Number(item[key]), 0)
const most = (items, key) => Math.max(...items.map((item) => item[key]))

function printTable(heads, rows) {
  const cells = [heads, ...rows].map((row) => row.map(String))
  const widths = heads.map((_, at) => Math.max(...cells.map((row) => row[at].length)))
  const align = (cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))
  console.log(`\n${cells.map((row) => row.map(align).join('  ')).join('\n')}`)
}

/** Prints one site's results, and tells whether it passed. */
export function report({ store, faults, answers, proofs }) {
  printTable(
    [`Faults (${store})`, 'Times', 'In a campaign', 'Requests failed', 'Longest, s'],
    groupBy(faults, 'name').map(([name, all]) => [
      name,
      all.length,
      all.filter(({ campaignsHit }) => campaignsHit.length > 0).length,
      sum(all, 'failed'),
      most(all, 'seconds').toFixed(1),
    ]),
  )
  printTable(
    [`Requests (${store})`, 'Sent', 'Acknowledged', 'Slowest, s'],
    groupBy(answers, 'kind').map(([kind, all]) => [
      kind,
      all.length,
      sum(all, 'isAcknowledged'),
      (most(all, 'ms') / 1000).toFixed(1),
    ]),
  )
  printTable(
    [`Proofs (${store})`, 'Checked', 'Result'],
    proofs.map(({ claim, checked, problems }) => [
      claim,
      checked,
      problems.length > 0 ? 'FAILS' : 'holds',
    ]),
  )
  const failed = proofs.filter(({ problems }) => problems.length > 0)
  for (const { claim, problems } of failed) {
    console.log(`\n${claim}: ${problems.length} against.`)
    for (const problem of [...new Set(problems)].slice(0, PROBLEMS_SHOWN))
      console.log(`  ${problem}`)
  }
  return failed.length === 0
}
