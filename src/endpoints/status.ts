import { requireSystemAdmin } from '../access/refusals.ts'
import { siteWarnings } from '../status/siteWarnings.ts'
import { defineAction } from './actions/callAction.ts'
import { noInput } from '../core/actions/inputs.ts'

export const status = defineAction(
  {
    method: 'get',
    path: '/status',
    summary: 'List what a system admin should mend',
    returns: 'SiteStatus',
    part: 'core',
    input: noInput,
  },
  async (req) => {
    await requireSystemAdmin(req, 'see the system status')
    return { warnings: await siteWarnings(req.payload) }
  },
)
