import { useAuth } from '@payloadcms/ui'

import type { Id, NodeDoc } from '../../../../core/types.ts'
import { usePanel } from '../../../api/index.ts'
import { idIn, useDirectory } from '../../directory/index.ts'
import { type AccessApi, type AccessChange, useAccessApi } from '../queries.ts'
import { combine, type Forecast, forecast, UNKNOWN, type WhoHasAccess } from './forecast.ts'

const MOST_INSPECTED = 25

const NOBODY: WhoHasAccess = { people: [], isPublic: false, isComplete: true }

async function whoHasAccess(
  api: AccessApi,
  node: NodeDoc | null,
  caller: Id,
): Promise<WhoHasAccess> {
  if (!node) return { ...NOBODY, isComplete: false }
  const isPublic = node.effectiveVisibility === 'public'
  const listed = node.abilities.share ? await api.people(node.id) : undefined
  const others = listed?.people.filter(({ user }) => user !== caller) ?? []
  // Asked apart, since only this counts the grants whose conditions hold for the caller.
  const { reasons } = await api.explain(node.id)
  const people = [{ user: caller, name: '', reasons }, ...others]
  return { people, isPublic, isComplete: listed?.hasNextPage === false }
}

/** Gathers who has access now, and works out who would have it after a change. */
export function useForecast() {
  const api = useAccessApi()
  const directory = useDirectory()
  const { abilityTable } = usePanel()
  const caller = useAuth().user?.id

  return async (nodes: NodeDoc[], change: AccessChange): Promise<Forecast> => {
    if (caller === undefined) return UNKNOWN
    const admins = [
      ...(change.owner ? [change.owner] : []),
      ...(change.department ? await api.adminsOf(change.department) : []),
    ]
    const personOf = await directory.lookUp('user', admins)
    const newAdmins = admins.map((user) => ({ user, name: personOf(user).name }))

    const parents = new Map<Id, Promise<WhoHasAccess>>()
    const accessToParent = (id: Id) => {
      const access = parents.get(id) ?? api.node(id).then((node) => whoHasAccess(api, node, caller))
      parents.set(id, access)
      return access
    }

    const forecasts = nodes.slice(0, MOST_INSPECTED).map(async (node) => {
      const parent = change.parent ?? node.parent
      const [now, above] = await Promise.all([
        whoHasAccess(api, node, caller),
        parent === null ? NOBODY : accessToParent(idIn(parent)),
      ])
      return forecast({ node, change, now, above, newAdmins }, abilityTable, caller)
    })
    const uninspected = nodes.length > MOST_INSPECTED ? [UNKNOWN] : []
    return combine([...(await Promise.all(forecasts)), ...uninspected])
  }
}
