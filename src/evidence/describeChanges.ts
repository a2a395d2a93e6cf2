// Audit entries about grants, links and a node's place, as sentences.
import type { Payload } from 'payload'

import type { SealedEntry } from '../audit/export.ts'
import type { Id } from '../core/types.ts'
import { namesOf } from './names.ts'

type Change<Value = string> = { from: Value | null; to: Value | null }

type Details = Partial<
  Record<'user' | 'role' | 'link', Id> &
    Record<'owner' | 'parent', Change<Id>> &
    Record<'startsAt' | 'visibility' | 'kind', Change> & {
      department: Id | Change<Id>
      level: string | Change
      expiresAt: string | null | Change
      conditions: Change<string[]>
      inheritPermissions: Change<boolean>
    }
>

const detailsOf = ({ changes }: SealedEntry): Details => changes ?? {}

const newValue = <Value extends Id>(field: Value | Change<Value> | null | undefined) =>
  typeof field === 'object' && field !== null ? field.to : field

function sentence(start: string, parts: (string | false | null | undefined)[]): string {
  const given = parts.filter(Boolean)
  return given.length > 0 ? `${start}: ${given.join(', ')}` : start
}

function termsOf({ level, startsAt, expiresAt, conditions }: Details) {
  const [given, end] = [newValue(level), newValue(expiresAt)]
  return [
    given && `level "${given}"`,
    startsAt && (startsAt.to ? `from ${startsAt.to}` : 'from now'),
    expiresAt !== undefined && (end ? `until ${end}` : 'with no end'),
    conditions && (conditions.to ? `only if ${conditions.to.join(' and ')}` : 'with no condition'),
  ]
}

/** Gives a function that words any entry of the batch, naming only the nodes in `places`. */
export async function describeChanges(
  payload: Payload,
  batch: SealedEntry[],
  places: Map<Id, string>,
) {
  const all = batch.map(detailsOf)
  const user = await namesOf(
    payload,
    'user',
    all.map((each) => each.user ?? each.owner?.to),
  )
  const role = await namesOf(
    payload,
    'role',
    all.map((each) => each.role),
  )
  const department = await namesOf(
    payload,
    'department',
    all.map((each) => newValue(each.department)),
  )

  function subjectOf(details: Details): string {
    if (details.user) return user(details.user)
    if (details.role) return `the role ${role(details.role)}`
    return `the department ${department(newValue(details.department))}`
  }

  function settingsIn(details: Details) {
    const { parent, owner, visibility, inheritPermissions } = details
    const given = newValue(details.department)
    const place = parent?.to && places.get(parent.to)
    return [
      parent && (place ? `in "${place}"` : parent.to ? 'in another item' : 'at the top'),
      owner && (owner.to ? `owned by ${user(owner.to)}` : 'without an owner'),
      given !== undefined &&
        (given ? `of the department ${department(given)}` : 'of no department'),
      visibility && `visibility "${visibility.to}"`,
      inheritPermissions && (inheritPermissions.to ? 'inherits access' : 'inherits no access'),
    ]
  }

  return (entry: SealedEntry): string => {
    const details = detailsOf(entry)
    switch (entry.action) {
      case 'permission.grant':
        return sentence(`Granted to ${subjectOf(details)}`, termsOf(details))
      case 'permission.update':
        return sentence(`Changed the grant to ${subjectOf(details)}`, termsOf(details))
      case 'permission.revoke':
        return `Revoked the grant to ${subjectOf(details)}`
      case 'link.create':
        return sentence(`Made the share link ${details.link}`, termsOf(details))
      case 'link.revoke':
        return `Revoked the share link ${details.link}`
      case 'node.trash':
        return 'Put in the trash'
      case 'node.restore':
        return sentence('Restored', settingsIn(details))
      default:
        return sentence(details.kind ? 'Created' : 'Now', settingsIn(details))
    }
  }
}
