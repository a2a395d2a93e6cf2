import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'

import type { PayloadRequest } from 'payload'

import { readsWholeAudit } from '../access/auditRules.ts'
import { formatLink, readHead } from '../audit/chain.ts'
import { exportAuditLog } from '../audit/export.ts'
import { recordAttempt } from '../audit/record.ts'
import { sealAuditLog } from '../audit/seal.ts'
import { csvRows } from '../core/csv.ts'
import { settingsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { safeName } from '../documents/files/safeNames.ts'
import {
  countReaders,
  currentAndRequiredVersion,
} from '../notifications/acknowledgements/progress.ts'
import { requireAcknowledgeable } from '../notifications/acknowledgements/requireAcknowledgeable.ts'
import { nameOf } from '../notifications/notices.ts'
import { accessHistorySection } from './accessHistory.ts'
import {
  accessSection,
  acknowledgementsSection,
  askedSection,
  outstandingSection,
  requestsSection,
  versionsSection,
} from './currentSections.ts'
import { membershipSection } from './membershipHistory.ts'
import type { Section } from './section.ts'
import { type Excerpt, MOST_ROWS_SHOWN, summaryHtml } from './summary.ts'

type Entry = [name: string, make: () => AsyncIterable<string | Uint8Array> | string[]]

/** Writes a section as CSV, and keeps its first rows for the summary. */
async function* csvOf(section: Section, excerpts: Excerpt[]): AsyncGenerator<string> {
  const excerpt: Excerpt = { section, rows: [], total: 0 }
  excerpts.push(excerpt)
  const columns = Object.keys(section.columns)
  yield csvRows([columns], { isFirst: true })
  for await (const rows of section.rows()) {
    excerpt.rows.push(...rows.slice(0, MOST_ROWS_SHOWN - excerpt.rows.length))
    excerpt.total += rows.length
    yield csvRows(
      rows.map((row) => columns.map((name) => row[name])),
      { isFirst: false },
    )
  }
}

/** Each file is made when its turn comes, so a later one can describe those before it. */
async function zipWithChecksums(entries: Entry[]): Promise<Readable> {
  const { ZipFile } = await import('yazl')
  const zip = new ZipFile()
  const content = zip.outputStream as Readable
  const sums: string[] = []
  async function* summed([name, make]: Entry) {
    const hash = createHash('sha256')
    for await (const chunk of make()) {
      hash.update(chunk)
      yield Buffer.from(chunk)
    }
    sums.push(`${hash.digest('hex')}  ${name}\n`)
  }
  const fail = (error: Error) => content.destroy(error)
  zip.on('error', fail)
  const listOfSums: Entry = ['SHA256SUMS', () => [...sums]]
  for (const entry of [...entries, listOfSums]) {
    zip.addReadStreamLazy(entry[0], (done) => {
      if (!content.destroyed) done(null, Readable.from(summed(entry)).on('error', fail))
    })
  }
  zip.end()
  return content
}

/** What an auditor asks about one document or note, as a ZIP. */
export async function exportEvidence(
  req: PayloadRequest,
  { id }: { id: Id },
): Promise<{ fileName: string; content: Readable }> {
  const { payload } = req
  const node = await requireAcknowledgeable(req, id, 'share', 'export its evidence')
  await recordAttempt(req, { action: 'evidence.export', node })
  await sealAuditLog(payload)

  const isWhole = await readsWholeAudit(req)
  const history = await accessHistorySection(req, node)
  const sections = [
    versionsSection(req, node),
    requestsSection(req, node),
    // In this order, someone who confirms meanwhile is in both lists, and not in neither.
    outstandingSection(req, node),
    acknowledgementsSection(req, node),
    askedSection(req, node),
    accessSection(req, node),
    history,
    ...(isWhole ? [membershipSection(payload, history.entries)] : []),
  ]
  const head = await readHead(req)
  const { version, requiredVersion } = await currentAndRequiredVersion(req, id)
  const { expected, outstanding } = (await countReaders(req, id)).totals
  const facts = {
    Organisation: settingsOf(payload).companyName,
    Item: `${node.name} (${node.kind} ${id})`,
    'Current version': version,
    Confirmed:
      expected > 0
        ? `${expected - outstanding} of the ${expected} who are asked to read version ${requiredVersion}`
        : 'Nobody is asked at present',
    Exported: `${new Date().toISOString()} by ${await nameOf(req, req.user?.id)}`,
    'Audit head': head ? formatLink(head) : 'Missing or forged. Run the audit check.',
    ...(!isWhole && {
      'Left out':
        'Who joined and left the roles and departments that had access. Someone with the capability readAudit can export that too.',
    }),
  }

  const excerpts: Excerpt[] = []
  const content = await zipWithChecksums([
    ...sections.map((section): Entry => [section.file, () => csvOf(section, excerpts)]),
    ['audit-log.csv', () => exportAuditLog(payload, { node: id }, 'csv')],
    ['summary.html', () => [summaryHtml(node.name, facts, excerpts)]],
  ])
  return { fileName: safeName(`${node.name} - evidence.zip`), content }
}
