// Never run: `tsc` holds the package's declarations against the types that Payload generated.
import type { Payload } from 'payload'
import { chanceryPlugin, getChancery } from 'payload-plugin-chancery'
import type { Level } from 'payload-plugin-chancery/types'

import type { Node, Person } from '../payload-types'

export async function use(payload: Payload, person: Person, node: Node) {
  const mayDownload: boolean = await getChancery(payload).can(person, 'download', node)
  const summary: string | null | undefined = node.summary
  const level: Level = 'view'
  // @ts-expect-error There is no such ability.
  await getChancery(payload).can(person, 'fly', node)
  // @ts-expect-error There is no such collection.
  chanceryPlugin({ extend: { folders: {} } })
  return [mayDownload, summary, level, person.roles, person.chancery?.roles]
}
