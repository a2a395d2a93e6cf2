// The parts of the evidence that come from the node as it stands.
import type { PayloadRequest } from 'payload'

import { describePeopleWithAccess } from '../access/explain.ts'
import type { NodeAccess } from '../access/nodeAccess.ts'
import { displayName, optionalText } from '../access/people.ts'
import type { Reason } from '../core/types.ts'
import { ABILITIES } from '../core/vocabulary.ts'
import { isAnyOf, isoTime, query, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { requestMessageKey } from '../notifications/acknowledgements/outstanding.ts'
import { listOutstanding, listRequests } from '../notifications/acknowledgements/progress.ts'
import {
  ACKNOWLEDGEMENT_COLUMNS,
  versionChecksum,
} from '../notifications/acknowledgements/records.ts'
import { inOneBatch, type Row, type Section } from './section.ts'

const PERSON = { user: null, name: 'Name', email: 'Email', department: 'Department' }

export function versionsSection(req: PayloadRequest, { id }: NodeAccess): Section {
  const { payload } = req
  const { files, users, versions } = tablesOf(payload)
  return {
    file: 'versions.csv',
    title: 'Versions',
    note: "A checksum is the SHA-256 of the file, or of a note's Markdown in UTF-8. A minor version asks nobody to confirm again.",
    columns: {
      version: 'Version',
      createdAt: 'Added',
      createdBy: 'By',
      minor: 'Minor',
      note: 'Note',
      fileName: 'File',
      checksum: 'Checksum',
    },
    rows: inOneBatch(() =>
      query<Row>(
        req,
        sql`select v.version, ${isoTime(sql`v.created_at`)} as "createdAt", v.note,
              (select ${displayName(payload)} from ${users} u where u.id = v.created_by_id) as "createdBy",
              case when v.minor then 'yes' else 'no' end as minor, ${versionChecksum(payload)} as checksum,
              (select original_name from ${files} where node_id = v.node_id and version = v.version) as "fileName"
            from ${versions} v where v.node_id = ${id} order by v.version`,
      ),
    ),
  }
}

export function acknowledgementsSection(req: PayloadRequest, { id }: NodeAccess): Section {
  const records = sql`from ${tablesOf(req.payload).acknowledgements} a where node_id = ${id}`
  return {
    file: 'acknowledgements.csv',
    title: 'Acknowledgements',
    note: 'Each person was signed in, had opened the version, and confirmed it while it was the current one. They are described as they were then.',
    columns: { version: 'Version', ...PERSON, acknowledgedAt: 'Confirmed', checksum: 'Checksum' },
    async *rows() {
      const versions = sql`select distinct version ${records} order by version desc`
      for (const { version } of await query<{ version: number }>(req, versions)) {
        yield query<Row>(
          req,
          sql`select ${ACKNOWLEDGEMENT_COLUMNS} ${records} and version = ${version} order by acknowledged_at, user_id`,
        )
      }
    },
  }
}

export const outstandingSection = (req: PayloadRequest, { id }: NodeAccess): Section => ({
  file: 'outstanding.csv',
  title: 'Outstanding',
  note: 'The readers who are asked to confirm, and have not.',
  columns: { ...PERSON, dueAt: 'Due' },
  rows: inOneBatch(() => listOutstanding(req, id)),
})

export const requestsSection = (req: PayloadRequest, { id }: NodeAccess): Section => ({
  file: 'requests.csv',
  title: 'Requests to confirm',
  note: 'A request stays open for new readers and new versions until it is closed.',
  columns: {
    createdAt: 'Asked',
    askedByName: 'By',
    asks: 'Whom',
    message: 'Message',
    firstDueAt: 'First due',
    dueAt: 'Due now',
    remindedAt: 'Last reminder',
    closedAt: 'Closed',
  },
  rows: inOneBatch(async () =>
    (await listRequests(req, id)).map((request) => ({
      ...request,
      asks: request.narrowedTo?.join(', ') ?? 'All readers',
    })),
  ),
})

/** From the ledger, which keeps what earlier versions and closed requests asked. */
export function askedSection(req: PayloadRequest, { id }: NodeAccess): Section {
  const { payload } = req
  const { acknowledgements, deliveries, users, versions } = tablesOf(payload)
  return {
    file: 'asked.csv',
    title: 'Who was asked',
    note: 'For each version that is not minor, everyone who was sent the request, and whether they confirmed it before the next such version. It includes closed requests.',
    columns: {
      version: 'Version',
      user: null,
      name: 'Name',
      email: 'Email',
      askedAt: 'Asked',
      confirmedAt: 'Confirmed',
    },
    async *rows() {
      const requests = await listRequests(req, id)
      const rounds = await query<{ version: number; next: number | null }>(
        req,
        sql`select version, lead(version) over (order by version) as next from ${versions}
            where node_id = ${id} and (version = 1 or not minor) order by version desc`,
      )
      for (const { version, next } of rounds) {
        const keys = requests.map((request) => requestMessageKey({ request: request.id, version }))
        const acknowledgedAt = sql`(select min(acknowledged_at) from ${acknowledgements} a
          where a.node_id = ${id} and a.user_id = u.id and a.version >= ${version} and ${next ? sql`a.version < ${next}` : sql`true`})`
        yield query<Row>(
          req,
          sql`select ${version}::int as version, u.id as "user", ${displayName(payload)} as name, ${optionalText(payload, 'email')} as email,
                ${isoTime(sql`told.at`)} as "askedAt", coalesce(${isoTime(acknowledgedAt)}, 'no') as "confirmedAt"
              from (select user_id, min(sent_at) as at from ${deliveries}
                    where ${isAnyOf(sql`message`, keys)} and status = 'sent' group by user_id) told
              join ${users} u on u.id = told.user_id order by lower(${displayName(payload)}), u.id`,
        )
      }
    },
  }
}

function inWords({ source, level, nodeName, through, expiresAt }: Reason): string {
  const place = nodeName === null ? 'an item further up' : `"${nodeName}"`
  const grant = `"${level}" on ${place}${expiresAt ? ` until ${expiresAt}` : ''}`
  const wordings: Record<Reason['source'], string> = {
    systemAdmin: 'Is a system admin',
    public: `Is a member, and ${place} is public`,
    owner: `Owns ${place}`,
    departmentAdmin: `Is an admin of the department ${through}, which has ${place}`,
    userGrant: `Was given ${grant}`,
    roleGrant: `Has the role ${through}, which was given ${grant}`,
    departmentGrant: `Is in the department ${through}, which was given ${grant}`,
  }
  return wordings[source]
}

export const accessSection = (req: PayloadRequest, node: NodeAccess): Section => ({
  file: 'access.csv',
  title: 'Who has access, and why',
  note: 'At the time of the export. Share links, and grants with a condition, are among the grants and revocations.',
  columns: { user: null, name: 'Name', email: 'Email', abilities: 'May', reasons: 'Why' },
  rows: inOneBatch(async () =>
    (await describePeopleWithAccess(req, node)).map(({ abilities, reasons, ...person }) => ({
      ...person,
      abilities: ABILITIES.filter((ability) => abilities[ability]).join(', '),
      reasons: reasons.map(inWords).join('\n'),
    })),
  ),
})
