// How the site behaved while the faults were in force.
import { request } from '../request.js'

export const CONDUCT = [
  {
    claim: 'Every request was answered, or failed with the cause in force',
    check: ({ journal }) =>
      journal.answers.map(({ kind, outcome, isExpected }) => !isExpected && `${kind}: ${outcome}`),
    async damage(drill) {
      await request(drill, { kind: 'nobody', token: null, method: 'GET', path: '/dms/items' })
      return 'nobody: 401'
    },
  },
  {
    claim: 'Each campaign was under way during a fault',
    check: ({ campaigns, faults }) =>
      campaigns.sent.map(
        ({ id }) =>
          !faults.some(({ campaignsHit }) => campaignsHit.includes(id)) &&
          `No fault met campaign ${id}.`,
      ),
    damage({ campaigns }) {
      campaigns.sent.push({ id: 0 })
      return 'campaign 0.'
    },
  },
]
