import { useAuth } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { Id, NodeDoc } from '../../../../core/types.ts'
import { idIn, useDirectory } from '../../directory/useDirectory.ts'
import { usePanel } from '../../../shell/PanelProvider.tsx'
import { type AccessApi, type AccessChange, useAccessApi } from '../queries.ts'
import { type Circle, combine, type Forecast, forecast, UNKNOWN } from './forecast.ts'

const MOST_INSPECTED = 25

const NOBODY: Circle = { people: [], isPublic: false, isComplete: true }

async function circleOf(api: AccessApi, node: NodeDoc | undefined, caller: Id): Promise<Circle> {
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

  return useCallback(
    async (nodes: NodeDoc[], change: AccessChange): Promise<Forecast> => {
      if (caller === undefined) return UNKNOWN
      const admins = [
        ...(change.owner ? [change.owner] : []),
        ...(change.department ? await api.adminsOf(change.department) : []),
      ]
      const personOf = await directory.lookUp('user', admins)
      const newAdmins = admins.map((user) => ({ user, name: personOf(user).name }))

      const parents = new Map<Id, Promise<Circle>>()
      const circleAbove = (id: Id) => {
        const circle = parents.get(id) ?? api.node(id).then((node) => circleOf(api, node, caller))
        parents.set(id, circle)
        return circle
      }

      const forecasts = nodes.slice(0, MOST_INSPECTED).map(async (node) => {
        const parent = change.parent ?? node.parent
        const [now, above] = await Promise.all([
          circleOf(api, node, caller),
          parent === null ? NOBODY : circleAbove(idIn(parent)),
        ])
        return forecast({ node, change, now, above, newAdmins }, abilityTable, caller)
      })
      const uninspected = nodes.length > MOST_INSPECTED ? [UNKNOWN] : []
      return combine([...(await Promise.all(forecasts)), ...uninspected])
    },
    [abilityTable, api, caller, directory],
  )
}
