import type { Payload } from 'payload'

import { messageOf } from '../../core/messageOf.ts'
import { settingsOf } from '../../core/settings.ts'
import type { SiteWarning } from '../../core/siteWarning.ts'
import { queryExactlyOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { scan } from './clamd.ts'
import { ASSUMED_LIMIT, canScanSize, limitsOf } from './clamdLimits.ts'
import { tooDeep } from './clamdSamples.ts'
import { checkCloud, usesCloud } from './cloud.ts'
import { limitsFor, OVER_LIMIT } from './scanning.ts'
import { IS_WAITING } from './scanWaitingFiles.ts'

const TIME_LIMIT_MS = 4000

/** Gives up waiting. The work itself ends at its own limits. */
function inTime<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('no answer in time')), TIME_LIMIT_MS)
    work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

async function storeWarnings(payload: Payload): Promise<SiteWarning[]> {
  try {
    if (usesCloud(payload)) await inTime(checkCloud(payload))
    return []
  } catch (error) {
    const message =
      `The file store cannot be used (${messageOf(error)}), so files can be neither stored nor fetched. ` +
      'Check its bucket, endpoint, region and keys.'
    return [{ code: 'files.store_unavailable', message }]
  }
}

async function settingWarnings(url: string, maxSize: number): Promise<SiteWarning[]> {
  const [{ sample }, deep] = await inTime(Promise.all([limitsOf(url), scan(url, tooDeep())]))
  if (deep.kind === 'failed') throw new Error(deep.text)
  const warnings: SiteWarning[] = []
  if (!sample)
    warnings.push({
      code: 'scanner.untested',
      message:
        `The virus scanner does not report the EICAR test file, so its limits are unknown and files over ${ASSUMED_LIMIT / 1024 ** 2} MB wait. ` +
        'Give clamd the official signatures, and leave its ScanArchive on.',
    })
  // A sample that takes long is being scanned.
  else if (!(await inTime(canScanSize(url, maxSize)).catch(() => true)))
    warnings.push({
      code: 'scanner.size_limit',
      message: `The virus scanner does not scan the largest files that this site accepts, so they would stay unavailable. Set ${limitsFor(maxSize)}, and restart it.`,
    })
  if (deep.kind === 'ok')
    warnings.push({
      code: 'scanner.silent_limits',
      message:
        'The virus scanner passes archives that it has read only in part. Set "AlertExceedsMax yes" for clamd, and restart it.',
    })
  return warnings
}

async function heldFileWarnings(payload: Payload): Promise<SiteWarning[]> {
  const { count, note } = await queryExactlyOne<{ count: number; note: string | null }>(
    { payload },
    sql`select count(*)::int as count, (array_agg(scan_note order by scan_size desc nulls last))[1] as note
        from ${tablesOf(payload).files}
        where ${IS_WAITING} and (scan_failures > 0 or starts_with(scan_note, ${OVER_LIMIT}))`,
  )
  if (count === 0) return []
  const message = `Files that are unavailable because they could not be scanned: ${count}. The note on the largest: ${note}`
  return [{ code: 'scanner.files_held', message }]
}

async function scannerWarnings(payload: Payload): Promise<SiteWarning[]> {
  const { clamav, maxSize } = settingsOf(payload).files
  if (!clamav) return []
  const ofSettings = await settingWarnings(clamav, maxSize).catch((error: unknown) => [
    {
      code: 'scanner.unavailable',
      message: `The virus scanner gives no verdict (${messageOf(error)}), so new files stay unavailable. Check that clamd runs at the address that is set.`,
    },
  ])
  return [...ofSettings, ...(await heldFileWarnings(payload))]
}

export const fileWarnings = async (payload: Payload): Promise<SiteWarning[]> =>
  (await Promise.all([storeWarnings(payload), scannerWarnings(payload)])).flat()
