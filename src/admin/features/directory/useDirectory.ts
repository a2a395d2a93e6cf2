import { useConfig } from '@payloadcms/ui'

import type { Id, Ref } from '../../../core/types.ts'
import type { Query } from '../../../core/withQuery.ts'
import { usePanel, useRest } from '../../api/index.ts'
import { useText } from '../../ui/index.ts'

const COLLECTIONS = { user: 'users', role: 'roles', department: 'departments' } as const
const NAMING_FIELDS = ['name', 'email', 'username']
const MOST_SUGGESTED = 8
const IDS_PER_ADDRESS = 100

export type SubjectKind = keyof typeof COLLECTIONS
export const SUBJECT_KINDS: readonly SubjectKind[] = ['user', 'role', 'department']

/** Someone to whom access can be given. */
export type Subject = { kind: SubjectKind; id: Id; name: string; email?: string }

type Entry = { id: Id; name?: string | null; email?: string | null; username?: string | null }

export const idIn = (ref: Ref): Id => (typeof ref === 'object' ? ref.id : ref)

/** Finds and names people, roles and departments, as far as the host lets the caller read them. */
export function useDirectory() {
  const { collection, get } = useRest()
  const { slugs } = usePanel()
  const { collections } = useConfig().config
  const text = useText()
  const userFields = collections.find(({ slug }) => slug === slugs.users)?.fields
  const searchable = NAMING_FIELDS.filter((name) =>
    userFields?.some((field) => 'name' in field && field.name === name),
  )

  const fieldsOf = (kind: SubjectKind) =>
    kind === 'user' ? (searchable.length > 0 ? searchable : ['email']) : ['name']

  const subjectOf = (kind: SubjectKind, { id, name, email, username }: Entry): Subject => ({
    kind,
    id,
    name: name || email || username || text(`shareUnnamed_${kind}`, { id }),
    email: (name && email) || undefined,
  })

  async function list(kind: SubjectKind, query: Query) {
    const { docs } = await get<{ docs: Entry[] }>(collection(COLLECTIONS[kind], [], query))
    return docs.map((entry) => subjectOf(kind, entry))
  }

  function suggest(kind: SubjectKind, words: string) {
    const fields = fieldsOf(kind)
    const filters = fields.map((field, at) => [`where[or][${at}][${field}][like]`, words] as const)
    const where = words ? Object.fromEntries(filters) : {}
    return list(kind, { ...where, sort: fields[0], limit: MOST_SUGGESTED })
  }

  return {
    async search(kinds: readonly SubjectKind[], words: string): Promise<Subject[]> {
      const found = await Promise.allSettled(kinds.map((kind) => suggest(kind, words.trim())))
      const failure = found.find((each) => each.status === 'rejected')
      const subjects = found.flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
      if (failure && subjects.length === 0) throw failure.reason
      return subjects
    },

    /** A host may hide its users from each other. Those are then named by their ids. */
    async lookUp(kind: SubjectKind, refs: (Ref | null)[]): Promise<(ref: Ref) => Subject> {
      const ids = [...new Set(refs.flatMap((ref) => (ref === null ? [] : String(idIn(ref)))))]
      const known: Subject[] = []
      while (ids.length > 0) {
        const query = { 'where[id][in]': ids.splice(0, IDS_PER_ADDRESS), limit: IDS_PER_ADDRESS }
        known.push(...(await list(kind, query).catch(() => [])))
      }
      return (ref) => known.find(({ id }) => id === idIn(ref)) ?? subjectOf(kind, { id: idIn(ref) })
    },
  }
}

export type Directory = ReturnType<typeof useDirectory>
