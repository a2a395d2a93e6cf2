import { Button } from '@payloadcms/ui'
import { useCallback, useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { useDirectory } from '../directory/useDirectory.ts'
import { Pending } from '../../ui/Pending.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useAttempt } from '../../ui/useAttempt.tsx'
import { useFormats } from '../../ui/useFormats.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { AccessList, AccessRow } from './AccessRow.tsx'
import { LinkForm } from './LinkForm.tsx'
import type { SectionProps } from './loadSharing.ts'
import { NewLink } from './NewLink.tsx'
import { useAccessApi } from './queries.ts'
import { useWording } from './useAccessPhrases.ts'

function useLinksOf(node: Id) {
  const api = useAccessApi()
  const directory = useDirectory()
  return useLoaded(
    useCallback(async () => {
      const links = await api.links(node)
      const makers = links.map(({ createdBy }) => createdBy)
      const personOf = await directory.lookUp('user', makers)
      return links.map((link) => ({ ...link, maker: personOf(link.createdBy).name })).reverse()
    }, [api, directory, node]),
  )
}

export function LinksSection({ sharing: { node } }: SectionProps) {
  const api = useAccessApi()
  const text = useText()
  const format = useFormats()
  const wording = useWording()
  const { attempt, isBusy, problem } = useAttempt()
  const { data: links, error, reload } = useLinksOf(node.id)
  const [made, setMade] = useState<{ id: Id; url: string }>()

  async function revoke(id: Id) {
    await api.revokeLink(id)
    if (id === made?.id) setMade(undefined)
    reload()
  }

  return (
    <>
      <p>{text('shareLinksIntro')}</p>
      <LinkForm
        node={node.id}
        onMade={(link) => {
          setMade(link)
          reload()
        }}
      />
      {made && <NewLink key={made.id} url={made.url} />}
      <h3>{text('shareLinks')}</h3>
      {problem}
      {!links && <Pending error={error} reload={reload} />}
      {links?.length === 0 && <p className="chancery-dialog__hint">{text('shareNoLinks')}</p>}
      {links && links.length > 0 && (
        <AccessList label={text('shareLinks')}>
          {links.map((link) => (
            <AccessRow
              key={link.id}
              name={text('shareLinkName', { level: text(`level_${link.level}`) })}
              details={[
                text('shareLinkMade', { name: link.maker, time: format.time(link.createdAt) }),
                link.hasPassword && text('shareLinkLocked'),
                ...wording.limits(link),
              ]}
              actions={
                <Button
                  {...IN_ROW}
                  margin={false}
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
