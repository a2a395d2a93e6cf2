import { requireSystemAdmin } from '../access/refusals.ts'
import { defineAction } from '../core/actions/defineAction.ts'
import { noInput } from '../core/actions/inputs.ts'
import { list, object, strings } from '../core/actions/shapes.ts'
import { siteWarnings } from './siteWarnings.ts'

export const status = defineAction(
  {
    method: 'get',
    path: '/status',
    summary: 'List what a system admin should mend',
    returns: object('SiteStatus', {
      warnings: list(object('SiteWarning', strings('code', 'message'))),
    }),
    part: 'core',
    input: noInput,
  },
  async (req) => {
    await requireSystemAdmin(req, 'see the system status')
    return { warnings: await siteWarnings(req.payload) }
  },
)
