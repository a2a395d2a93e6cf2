// Everyone here is made up, and the domain is reserved for examples.
import type { Payload } from 'payload'

const DOMAIN = 'harbourline.example'

const ROLES = {
  'Records officer': ['createCabinets', 'readAudit', 'manageRetention'],
  Communications: ['sendCampaigns'],
  Staff: [],
}

const PEOPLE = {
  maren: { name: 'Maren Holt', department: 'Quality', role: 'Records officer' },
  tomas: { name: 'Tomás Ferreira', department: 'Quality', role: 'Staff' },
  amara: { name: 'Amara Okafor', department: 'People', role: 'Communications' },
  yuki: { name: 'Yuki Tanabe', department: 'Finance', role: 'Staff' },
  lena: { name: 'Lena Brückner', department: 'Operations', role: 'Staff' },
  idris: { name: 'Idris Rahman', department: 'Operations', role: 'Staff' },
} as const

export type Person = keyof typeof PEOPLE
type Named = Person | (typeof PEOPLE)[Person]['department'] | keyof typeof ROLES

/** The id of a person, a department or a role, by its name. */
export type Directory = (name: Named) => number | string

export async function createPeople(payload: Payload, password: string): Promise<Directory> {
  const ids = new Map<string, number | string>()
  const create = async (collection: string, key: string, data: Record<string, unknown>) =>
    ids.set(key, (await payload.create({ collection, data, depth: 0 })).id)

  for (const [name, capabilities] of Object.entries(ROLES))
    await create('roles', name, { name, capabilities })
  for (const [username, { name, department, role }] of Object.entries(PEOPLE)) {
    if (!ids.has(department)) await create('departments', department, { name: department })
    const chancery = {
      department: ids.get(department),
      roles: [ids.get(role)],
      quota: 50_000_000,
    }
    await create('users', username, {
      name,
      username,
      email: `${username}@${DOMAIN}`,
      password,
      chancery,
    })
  }
  return (name) => ids.get(name) ?? ''
}

export const USERNAMES = Object.keys(PEOPLE)
