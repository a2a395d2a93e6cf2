import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { Button, Hint, IN_ROW, Pending, useAttempt, useFormats, useText } from '../../ui/index.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { LinkForm } from './LinkForm.tsx'
import type { SectionProps } from './loadSharing.ts'
import { NewLink } from './NewLink.tsx'
import { useAccessApi, useShareLinks } from './queries.ts'
import { useAccessPhrases } from './useAccessPhrases.ts'

export function LinksSection({ sharing: { node } }: SectionProps) {
  const api = useAccessApi()
  const text = useText()
  const format = useFormats()
  const phrases = useAccessPhrases()
  const { attempt, isBusy, problem } = useAttempt()
  const query = useShareLinks(node.id)
  const links = query.data
  const [made, setMade] = useState<{ id: Id; url: string }>()

  async function revoke(id: Id) {
    await api.revokeLink(id)
    if (id === made?.id) setMade(undefined)
  }

  return (
    <>
      <p>{text('shareLinksIntro')}</p>
      <LinkForm node={node.id} onMade={setMade} />
      {made && <NewLink key={made.id} url={made.url} />}
      <h3>{text('shareLinks')}</h3>
      {problem}
      {!links && <Pending query={query} />}
      {links?.length === 0 && <Hint>{text('shareNoLinks')}</Hint>}
      {links && links.length > 0 && (
        <AccessList label={text('shareLinks')}>
          {links.map((link) => (
            <AccessRow
              key={link.id}
              name={text('shareLinkName', { level: text(`level_${link.level}`) })}
              details={[
                text('shareLinkMade', { name: link.maker, time: format.time(link.createdAt) }),
                link.hasPassword && text('shareLinkLocked'),
                ...phrases.limits(link),
              ]}
              actions={
                <Button
                  {...IN_ROW}
                  disabled={isBusy}
                  onClick={() => attempt(() => revoke(link.id))}
                >
                  {text('shareRevoke')}
                </Button>
              }
            />
          ))}
        </AccessList>
      )}
    </>
  )
}
