import type { Payload, PayloadRequest } from 'payload'

import { userHasAbility } from '../../access/holders.ts'
import { displayName, isActiveMember, optionalText } from '../../access/people.ts'
import { invalid } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import {
  isoTime,
  query,
  queryExactlyOne,
  type Scope,
  type SQL,
  sql,
  sqlAnd,
  sqlOr,
} from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { CampaignInput } from '../campaigns/campaignInput.ts'
import { requireSegments } from '../catalogue/lookUp.ts'
import { userHasOptedOut } from '../consent/preferences.ts'
import { isSuppressed } from '../consent/suppressions.ts'
import { meetsCriteria, registeredWithin } from './criteria.ts'
import {
  entriesOf,
  isListed,
  warningsAbout,
  warningsAboutGuesses,
  withoutOtherCells,
} from './specificUsers.ts'

const PREVIEW_SIZE = 100

/** The one query behind the preview, the estimate and the send. It is about the user called `u`. */
export type Audience = { includes: SQL; segment: SQL; warnings: string[] }

export type PreviewedUser = {
  id: Id
  name: string
  email: string | null
  segment: string | null
  status: string
  registeredAt: string
}

/** Never `all` unless it says so. */
export function audienceTypeOf({ audienceType, specificUsers, userSegments, node }: CampaignInput) {
  if (audienceType) return audienceType
  const implied = [
    specificUsers?.length && 'specific',
    userSegments?.length && 'segmented',
    node && 'readers',
  ] as const
  const [only, ...others] = implied.filter((type) => typeof type === 'string' && type !== '')
  return others.length === 0 ? only : undefined
}

export const unclearAudience = () =>
  invalid('audienceType: is required. Use all, specific, segmented or readers.')

async function chosen(req: PayloadRequest, campaign: CampaignInput): Promise<Audience> {
  const { payload } = req
  const { node, specificUsers, userSegments } = campaign
  const plain = (includes: SQL, warnings: string[] = []) => ({
    includes,
    segment: sql`null`,
    warnings,
  })
  switch (audienceTypeOf(campaign)) {
    case 'all':
      return plain(sql`true`)
    case 'readers':
      if (!node) throw invalid('node: is required for the audience "readers".')
      return plain(userHasAbility(payload, { node, ability: 'view', ignoreSystemAdmins: true }))
    case 'specific': {
      const { list, warnings, doubtful } = withoutOtherCells(specificUsers ?? [])
      const { entries, surnames } = entriesOf(list)
      return plain(isListed(payload, entries), [
        ...warnings,
        ...(await warningsAbout(req, entries)),
        ...(await warningsAboutGuesses(req, { surnames, doubtful })),
      ])
    }
    case 'segmented': {
      const segments = await requireSegments(req, userSegments ?? [])
      const tests = segments.map(({ value, criteria }) => ({
        value,
        isMet: meetsCriteria(payload, criteria),
      }))
      const cases = tests.map(({ value, isMet }) => sql`when ${isMet} then ${value}`)
      const segment = sql`case when false then null ${sql.join(cases, sql` `)} end`
      return { includes: sqlOr(tests.map(({ isMet }) => isMet)), segment, warnings: [] }
    }
    case undefined:
      throw unclearAudience()
  }
}

function takesSomeChannel(
  payload: Payload,
  { category, channels, excludeUnsubscribed }: CampaignInput,
): SQL {
  if (!channels?.length) return sql`true`
  const takes = (channel: string) =>
    sqlAnd([
      ...(excludeUnsubscribed === false
        ? []
        : [sql`not ${userHasOptedOut(payload, category ?? null, channel)}`]),
      ...(channel === 'email' ? [sql`not ${isSuppressed(payload)}`] : []),
    ])
  return sqlOr(channels.map(takes))
}

export async function resolveAudience(
  req: PayloadRequest,
  campaign: CampaignInput,
): Promise<Audience> {
  const audience = await chosen(req, campaign)
  const days = Number.parseInt(campaign.registrationPeriod ?? '')
  const includes = sqlAnd([
    audience.includes,
    // Nothing is ever sent to a suspended member, so asking for just those leaves nobody.
    campaign.userStatus === 'suspended' ? sql`false` : isActiveMember(req.payload),
    ...(days ? [registeredWithin(days)] : []),
    takesSomeChannel(req.payload, campaign),
  ])
  return { ...audience, includes }
}

export async function countAudience(scope: Scope, { includes }: Audience): Promise<number> {
  const count = sql`select count(*)::int as total from ${tablesOf(scope.payload).users} u where ${includes}`
  return (await queryExactlyOne<{ total: number }>(scope, count)).total
}

export async function previewAudience(scope: Scope, audience: Audience) {
  const { payload } = scope
  const users = await query<PreviewedUser>(
    scope,
    sql`select u.id, ${displayName(payload)} as name, ${optionalText(payload, 'email')} as email,
          ${audience.segment} as segment, coalesce(u.chancery_status, 'active') as status,
          ${isoTime(sql`u.created_at`)} as "registeredAt"
        from ${tablesOf(payload).users} u where ${audience.includes} order by u.id limit ${PREVIEW_SIZE}`,
  )
  return {
    users,
    totalCount: await countAudience(scope, audience),
    previewCount: users.length,
    warnings: audience.warnings,
  }
}
