import type { GrantDoc, Id, NodeDoc } from '../../../core/types.ts'
import { type Directory, type Subject, SUBJECT_KINDS } from '../directory/index.ts'
import type { AccessApi, People } from './queries.ts'

export type NamedGrant = GrantDoc & { subject: Subject }

export type Sharing = {
  node: NodeDoc
  owner: Subject | undefined
  department: Subject | undefined
  grants: NamedGrant[]
  viewers: People
}

/** Null once the caller may no longer share the node. */
export async function loadSharing(
  api: AccessApi,
  directory: Directory,
  id: Id,
): Promise<Sharing | null> {
  const node = await api.node(id)
  if (!node?.abilities.share) return null
  const [grants, viewers] = await Promise.all([api.grants(id), api.people(id)])
  const [user, role, department] = await Promise.all([
    directory.lookUp('user', [node.owner, ...grants.map((grant) => grant.user)]),
    directory.lookUp(
      'role',
      grants.map((grant) => grant.role),
    ),
    directory.lookUp('department', [node.department, ...grants.map((grant) => grant.department)]),
  ])
  const subjectOf = { user, role, department }
  return {
    node,
    viewers,
    owner: node.owner ? user(node.owner) : undefined,
    department: node.department ? department(node.department) : undefined,
    grants: grants.flatMap((grant) =>
      SUBJECT_KINDS.flatMap((kind) => {
        const ref = grant[kind]
        return ref ? { ...grant, subject: subjectOf[kind](ref) } : []
      }),
    ),
  }
}

export type SectionProps = { sharing: Sharing }
