import type { Payload } from 'payload'

import { sealAuditLog } from '../audit/seal.ts'
import { ifOn } from '../core/parts.ts'
import { settingsOf } from '../core/settings.ts'
import { removeOrphanedBytes } from '../documents/files/orphanedBytes.ts'
import { scanWaitingFiles } from '../documents/files/scanWaitingFiles.ts'
import { removeAbandonedUploads } from '../documents/files/storage.ts'
import { announceStartedGrants } from '../documents/grants/announceGrants.ts'
import { remindHolders } from '../documents/grants/remindHolders.ts'
import { expireRequests, purgeRejectedRequests } from '../documents/requests/requestSweeps.ts'
import { indexWaitingNodes } from '../documents/search/indexing.ts'
import { rereadOutdatedFiles } from '../documents/search/rereading.ts'
import { purgeExpiredTrash, resumePurges } from '../documents/tree/purgeSweeps.ts'
import { announceEndedRetention } from '../documents/tree/retention.ts'
import { askWaitingReaders, recheckReaders } from '../notifications/acknowledgements/sweeps.ts'
import {
  startScheduledCampaigns,
  tallyCampaigns,
} from '../notifications/campaigns/campaignSweeps.ts'
import { sendDailyDigests, tellFollowers } from '../notifications/following/digests.ts'
import { resumeDeliveries } from './deliver.ts'

type Sweep = {
  name: string
  schedule: string
  run: (payload: Payload, signal?: AbortSignal) => Promise<void>
}

const everySeconds = (seconds: number) => `*/${seconds} * * * * *`
const HOURLY = '0 * * * *'

const DOCUMENT_SWEEPS: Sweep[] = [
  { name: 'scan files', schedule: everySeconds(5), run: scanWaitingFiles },
  { name: 'reread outdated files', schedule: HOURLY, run: rereadOutdatedFiles },
  { name: 'index content', schedule: everySeconds(1), run: indexWaitingNodes },
  { name: 'announce ended retention', schedule: everySeconds(15), run: announceEndedRetention },
  { name: 'purge the trash', schedule: HOURLY, run: purgeExpiredTrash },
  { name: 'resume purges', schedule: everySeconds(5), run: resumePurges },
  { name: 'remove spare bytes', schedule: everySeconds(15), run: removeOrphanedBytes },
  { name: 'expire requests', schedule: everySeconds(15), run: expireRequests },
  { name: 'announce started grants', schedule: everySeconds(2), run: announceStartedGrants },
  { name: 'remind holders', schedule: everySeconds(15), run: remindHolders },
  { name: 'purge rejected requests', schedule: HOURLY, run: purgeRejectedRequests },
  { name: 'remove abandoned uploads', schedule: HOURLY, run: removeAbandonedUploads },
]

const ACKNOWLEDGEMENT_SWEEPS: Sweep[] = [
  { name: 'ask readers', schedule: everySeconds(2), run: askWaitingReaders },
  { name: 'recheck readers', schedule: everySeconds(10), run: recheckReaders },
]

const FOLLOWING_SWEEPS: Sweep[] = [
  { name: 'tell followers', schedule: everySeconds(5), run: tellFollowers },
  { name: 'send daily digests', schedule: '*/15 * * * *', run: sendDailyDigests },
]

const NOTIFICATION_SWEEPS: Sweep[] = [
  { name: 'start scheduled campaigns', schedule: everySeconds(2), run: startScheduledCampaigns },
  { name: 'resume deliveries', schedule: everySeconds(1), run: resumeDeliveries },
  { name: 'tally campaigns', schedule: everySeconds(2), run: tallyCampaigns },
]

const CORE_SWEEPS: Sweep[] = [
  { name: 'seal the audit log', schedule: everySeconds(2), run: sealAuditLog },
]

/** Those of the parts that are on. Each is safe when every process fires it at once. */
export function sweepsOf(payload: Payload): Sweep[] {
  const settings = settingsOf(payload)
  return [
    ...ifOn(settings, 'documents', DOCUMENT_SWEEPS),
    ...ifOn(settings, 'acknowledgements', ACKNOWLEDGEMENT_SWEEPS),
    ...ifOn(settings, 'following', FOLLOWING_SWEEPS),
    ...ifOn(settings, 'notifications', NOTIFICATION_SWEEPS),
    ...ifOn(settings, 'core', CORE_SWEEPS),
  ]
}

/**
 * Runs every sweep once, now. A running worker does this by itself on a schedule. If one fails, the
 * others still run, and the first error is thrown at the end.
 */
export async function runSweeps(payload: Payload): Promise<void> {
  const failures: unknown[] = []
  for (const { run } of sweepsOf(payload)) await run(payload).catch((error) => failures.push(error))
  if (failures.length > 0) throw failures[0]
}
