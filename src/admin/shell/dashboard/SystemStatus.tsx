import { Link } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { DocumentAnalytics } from '../../../core/overviews.ts'
import { withQuery } from '../../api/http.ts'
import { useLinks } from '../../api/useLinks.ts'
import { type Rest, useRest } from '../../api/useRest.ts'
import { Card } from '../../ui/Card.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { useFormats } from '../../ui/useFormats.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { usePanel } from '../PanelProvider.tsx'
import { SiteWarnings } from './SiteWarnings.tsx'

const BACKLOGS = [
  {
    name: 'indexing',
    of: 'nodes',
    where: { 'where[indexStatus][equals]': 'pending' },
    isFault: false,
  },
  {
    name: 'unreadable',
    of: 'nodes',
    where: { 'where[indexStatus][equals]': 'failed' },
    isFault: true,
  },
  {
    name: 'queued',
    of: 'deliveries',
    where: { 'where[status][equals]': 'queued' },
    isFault: false,
  },
  {
    name: 'undelivered',
    of: 'deliveries',
    where: { 'where[status][equals]': 'failed' },
    isFault: true,
  },
] as const

async function loadStatus({ collection, dms, get }: Rest) {
  const counting = BACKLOGS.map(async (backlog) => ({
    ...backlog,
    ...(await get<{ totalDocs: number }>(collection(backlog.of, ['count'], backlog.where))),
  }))
  const [totals, backlogs] = await Promise.all([
    get<DocumentAnalytics>(dms(['analytics'])),
    Promise.all(counting),
  ])
  return { totals, backlogs }
}

export function SystemStatus() {
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const rest = useRest()
  const { slugs, parts } = usePanel()
  const loaded = useLoaded(useCallback(() => loadStatus(rest), [rest]))
  const { data } = loaded
  const backlogs = data?.backlogs.filter(({ of }) => of !== 'deliveries' || parts.notifications)
  return (
    <Card title={text('homeStatus')}>
      <SiteWarnings />
      {data ? (
        <dl className="chancery-status">
          {(['totalDocuments', 'totalNotes', 'storageUsed', 'activeUsers'] as const).map((name) => (
            <div key={name}>
              <dt>{text(`homeStatus_${name}`)}</dt>
              <dd>{name === 'storageUsed' ? format.size(data.totals[name]) : data.totals[name]}</dd>
            </div>
          ))}
          {backlogs?.map(({ name, of, where, isFault, totalDocs }) => (
            <div key={name}>
              <dt>
                <Link href={withQuery(links.records(slugs[of]), where)} prefetch={false}>
                  {text(`homeStatus_${name}`)}
                </Link>
              </dt>
              <dd data-fault={isFault && totalDocs > 0}>{totalDocs}</dd>
            </div>
          ))}
        </dl>
      ) : (
        <Pending {...loaded} />
      )}
    </Card>
  )
}
