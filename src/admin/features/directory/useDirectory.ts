import type { Id, Ref } from '../../../core/types.ts'
import type { Query } from '../../../core/withQuery.ts'
import { useRest } from '../../api/index.ts'
import { useText } from '../../ui/index.ts'
import { matching, type Named, useNamingFields } from './useRecords.ts'

const COLLECTIONS = { user: 'users', role: 'roles', department: 'departments' } as const
const MOST_SUGGESTED = 8
const IDS_PER_ADDRESS = 100

export type SubjectKind = keyof typeof COLLECTIONS
export const SUBJECT_KINDS: readonly SubjectKind[] = ['user', 'role', 'department']

/** Someone to whom access can be given. */
export type Subject = { kind: SubjectKind; id: Id; name: string; email?: string }

export const idIn = (ref: Ref): Id => (typeof ref === 'object' ? ref.id : ref)

/** Finds and names people, roles and departments, as far as the host lets the caller read them. */
export function useDirectory() {
  const { collection, get } = useRest()
  const text = useText()
  const userFields = useNamingFields('users')

  const subjectOf = (kind: SubjectKind, { id, name, email, username }: Named): Subject => ({
    kind,
    id,
    name: name || email || username || text(`shareUnnamed_${kind}`, { id }),
    email: (name && email) || undefined,
  })

  async function list(kind: SubjectKind, query: Query) {
    const { docs } = await get<{ docs: Named[] }>(collection(COLLECTIONS[kind], [], query))
    return docs.map((entry) => subjectOf(kind, entry))
  }

  function suggest(kind: SubjectKind, words: string) {
    const fields = kind === 'user' ? userFields : ['name']
    return list(kind, { ...matching(fields, words), sort: fields[0], limit: MOST_SUGGESTED })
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
