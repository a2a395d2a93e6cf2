// clamd answers OK for what is over its MaxFileSize or MaxScanSize, and does not tell its settings.
// So its OK counts only if it reports a sample of the same size.
import { connect, scan } from './clamd.ts'
import { type Sample, SAMPLES } from './clamdSamples.ts'

/** The lowest `MaxFileSize` that ClamAV or Debian ships. It is assumed where no sample is reported. */
export const ASSUMED_LIMIT = 25 * 1024 * 1024

const REMEMBER_MS = 10 * 60_000
const REMEMBER_UNTESTED_MS = 30_000

/** What one run of clamd has shown. */
type Limits = { sample?: Sample; scansUpTo: number; skipsFrom: number }

/** clamd is down, or gives no verdict even on a few bytes. No file is to blame. */
export class ScannerUnavailable extends Error {}

const known = new Map<string, Promise<Limits>>()

/** New settings need a restart, which closes this idle connection. So does clamd's `ReadTimeout`. */
function onRestart(url: string, forget: () => void): void {
  const socket = connect(url).unref().resume()
  socket.setTimeout(REMEMBER_MS, () => socket.destroy())
  socket.on('error', () => undefined).once('close', forget)
  socket.write('zIDSESSION\0')
}

async function findSample(url: string): Promise<Limits> {
  for (const sample of SAMPLES) {
    const { kind, text } = await scan(url, sample(0))
    if (kind === 'found') return { sample, scansUpTo: 0, skipsFrom: Infinity }
    if (kind !== 'ok') throw new ScannerUnavailable(text)
  }
  return { scansUpTo: ASSUMED_LIMIT, skipsFrom: ASSUMED_LIMIT + 1 }
}

/** Throws `ScannerUnavailable`. */
export function limitsOf(url: string): Promise<Limits> {
  const remembered = known.get(url)
  if (remembered) return remembered
  const limits = findSample(url)
  const forget = () => void known.delete(url)
  known.set(url, limits)
  limits.then(
    ({ sample }) =>
      sample ? onRestart(url, forget) : setTimeout(forget, REMEMBER_UNTESTED_MS).unref(),
    forget,
  )
  return limits
}

/** The smallest size that clamd is known to skip or refuse. It asks nothing. */
export async function smallestSkippedSize(url: string): Promise<number> {
  return (await known.get(url)?.catch(() => undefined))?.skipsFrom ?? Infinity
}

/** Whether clamd reads content of this size. Throws `ScannerUnavailable`. */
export async function canScanSize(url: string, size: number): Promise<boolean> {
  const limits = await limitsOf(url)
  if (size <= limits.scansUpTo) return true
  if (size >= limits.skipsFrom || !limits.sample) return false
  const { kind } = await scan(url, limits.sample(size))
  if (kind === 'found') {
    limits.scansUpTo = Math.max(limits.scansUpTo, size)
    return true
  }
  // Past StreamMaxLength clamd hangs up, often before its reason can be read. So does one that stops.
  if (kind === 'failed') await findSample(url)
  limits.skipsFrom = Math.min(limits.skipsFrom, size)
  return false
}
