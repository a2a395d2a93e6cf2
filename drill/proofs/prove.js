import { ACKNOWLEDGED } from './acknowledged.js'
import { AUDIT } from './audit.js'
import { CONDUCT } from './conduct.js'
import { FILES } from './files.js'
import { MAIL } from './mail.js'
import { PURGES } from './purges.js'
import { SEARCH } from './search.js'
import { TREE } from './tree.js'
import { WHOLE } from './whole.js'

/**
 * A proof's `check` gives one finding for each thing that it looked at: a problem, or something falsy.
 * Its `damage` breaks one such thing, and gives words that a problem must then have.
 */
const PROOFS = [SEARCH, ACKNOWLEDGED, WHOLE, FILES, TREE, AUDIT, PURGES, MAIL, CONDUCT].flat()

/** Runs every proof. If all hold, it damages the site to see that each of them can fail. */
export async function prove(drill) {
  const results = []
  for (const { claim, check } of PROOFS) {
    const findings = await check(drill)
    const problems =
      findings.length > 0 ? findings.filter(Boolean) : ['There was nothing to check.']
    results.push({ claim, checked: findings.length, problems })
  }
  if (results.some(({ problems }) => problems.length > 0)) return results

  const problems = []
  for (const { claim, check, damage } of PROOFS) {
    const named = await damage(drill)
    const isNoticed = (await check(drill)).some((problem) => problem && problem.includes(named))
    if (!isNoticed) problems.push(`"${claim}" missed the damage to ${named}.`)
  }
  const claim = 'Each of these fails after damage done on purpose'
  return [...results, { claim, checked: PROOFS.length, problems }]
}
