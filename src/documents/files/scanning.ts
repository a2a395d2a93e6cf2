import { createReadStream } from 'node:fs'

import type { Payload } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import { settingsOf } from '../../core/settings.ts'
import { scan } from './clamd.ts'
import { canScanSize, ScannerUnavailable } from './clamdLimits.ts'
import { scanSizeOf } from './scanSize.ts'

export type Scanned = {
  scanStatus: 'clean' | 'infected' | 'pending' | null
  scanNote: string | null
  /** The size that clamd must be able to scan, for a verdict on this file. */
  scanSize: number | null
}

export const OVER_LIMIT = "It is over the scanner's limits."

/** With a scanner, a file that it has not passed is unavailable, also one from before it was set up. */
export function unavailability(
  payload: Payload,
  { scanStatus, scanNote }: Pick<Scanned, 'scanStatus' | 'scanNote'>,
): ChanceryError | undefined {
  if (scanStatus === 'infected')
    return new ChanceryError(
      'file.infected',
      'The virus scanner found this file infected. Upload a clean version.',
    )
  if (scanStatus === 'clean' || !settingsOf(payload).files.clamav) return undefined
  const cure = scanNote?.startsWith(OVER_LIMIT) ? scanNote : 'Try again later.'
  return new ChanceryError(
    'file.not_scanned',
    `This file has not been scanned for viruses yet. ${cure}`,
  )
}

export const limitsFor = (size: number) =>
  `clamd's StreamMaxLength, MaxFileSize and MaxScanSize above ${Math.ceil(size / 1024 ** 2)}M`

export const tooLargeToScan = (scanSize: number): Scanned => ({
  scanStatus: 'pending',
  scanNote: `${OVER_LIMIT} A system admin must set ${limitsFor(scanSize)}.`,
  scanSize,
})

export const noVerdict = (reason: string) => `The scanner gave no verdict: ${reason}`

/** Anything but a plain yes or no leaves the file `pending`. Throws `ScannerUnavailable`. */
export async function scanLocalFile(
  url: string,
  file: { path: string; size: number },
): Promise<Scanned> {
  const scanSize = await scanSizeOf(file)
  const fits = await canScanSize(url, scanSize)
  // Also if it does not fit, since clamd may find a virus in the part that it reads.
  const content = createReadStream(file.path)
  const { kind, text } = await scan(url, content).finally(() => content.destroy())
  if (kind === 'found') return { scanStatus: 'infected', scanNote: text, scanSize }
  if (!fits) return tooLargeToScan(scanSize)
  if (kind === 'ok') return { scanStatus: 'clean', scanNote: null, scanSize }
  const scanNote =
    kind === 'limit'
      ? `${OVER_LIMIT} A system admin must raise the one that clamd names: ${text}.`
      : noVerdict(text)
  return { scanStatus: 'pending', scanNote, scanSize }
}

export async function scanUpload(
  payload: Payload,
  file: { path: string; size: number },
): Promise<Scanned> {
  const { clamav } = settingsOf(payload).files
  if (!clamav) return { scanStatus: null, scanNote: null, scanSize: null }
  return scanLocalFile(clamav, file).catch((error: unknown) => {
    if (!(error instanceof ScannerUnavailable)) throw error
    return { scanStatus: 'pending', scanNote: noVerdict(error.message), scanSize: null }
  })
}
