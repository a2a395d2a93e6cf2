import { useQuery } from '@tanstack/react-query'

import { withQuery } from '../../../core/withQuery.ts'
import { type Dms, type Rest, useDms, useLinks, usePanel, useRest } from '../../api/index.ts'
import { Card, Link, Pending, useFormats, useText } from '../../ui/index.ts'
import { SiteWarnings } from './SiteWarnings.tsx'

const BACKLOGS = [
  { name: 'indexing', of: 'nodes', status: 'pending' },
  { name: 'unreadable', of: 'nodes', status: 'failed' },
  { name: 'queued', of: 'deliveries', status: 'queued' },
  { name: 'undelivered', of: 'deliveries', status: 'failed' },
] as const

async function loadStatus({ collection, get }: Rest, dms: Dms) {
  const counting = BACKLOGS.map(async ({ name, of, status }) => {
    const where = { [`where[${of === 'nodes' ? 'indexStatus' : 'status'}][equals]`]: status }
    const { totalDocs } = await get<{ totalDocs: number }>(collection(of, ['count'], where))
    return { name, of, where, totalDocs, isFault: status === 'failed' }
  })
  const [totals, backlogs] = await Promise.all([dms.analytics({}), Promise.all(counting)])
  return { totals, backlogs }
}

export function SystemStatus() {
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const rest = useRest()
  const dms = useDms()
  const { slugs, parts } = usePanel()
  const loaded = useQuery({ queryKey: ['systemStatus'], queryFn: () => loadStatus(rest, dms) })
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
                <Link href={withQuery(links.records(slugs[of]), where)}>
                  {text(`homeStatus_${name}`)}
                </Link>
              </dt>
              <dd data-fault={isFault && totalDocs > 0}>{totalDocs}</dd>
            </div>
          ))}
        </dl>
      ) : (
        <Pending query={loaded} />
      )}
    </Card>
  )
}
