'use client'
import './index.css'

import { Banner, Pagination } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'
import { useCallback } from 'react'

import type { Id } from '../../core/types.ts'
import { ItemTable } from '../ItemTable/index.tsx'
import { NewContainer } from '../NewContainer/index.tsx'
import { NotLoaded } from '../NotLoaded/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { ScreenHeader } from '../ScreenHeader/index.tsx'
import { holdsFolders } from '../shared/kinds.ts'
import { type Api, useApi } from '../shared/useApi.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useLoaded } from '../shared/useLoaded.ts'
import { useText } from '../shared/useText.ts'
import { UploadButton } from './UploadButton.tsx'
import { useUploads } from './useUploads.ts'

const PAGE_SIZE = 50

async function loadFolder(api: Api, parent: Id | undefined, page: number) {
  const listing = await api.list({ parent, page, limit: PAGE_SIZE })
  const lockedIds = listing.items.filter(({ locked }) => locked).map(({ id }) => id)
  return { ...listing, pending: await api.pendingRequests(lockedIds) }
}

export function FolderScreen({ parent, page }: { parent: Id | undefined; page: number }) {
  const api = useApi()
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const { data, error, reload } = useLoaded(
    useCallback(() => loadFolder(api, parent, page), [api, parent, page]),
  )
  const { upload, progress, failures } = useUploads(reload)
  if (!data) return <NotLoaded node={parent} error={error} onRetry={reload} />

  const { items, breadcrumbs, canCreate, totalDocs, hasNextPage, pending } = data
  const here = breadcrumbs.at(-1)
  const whenEmpty = totalDocs > 0 ? 'emptyPage' : here ? 'emptyParent' : 'emptyRoot'
  return (
    <>
      <ScreenHeader title={here?.name} ancestors={breadcrumbs.slice(0, -1)}>
        {canCreate && (!here || holdsFolders(here.kind)) && (
          <NewContainer parent={here?.id} onCreated={reload} />
        )}
        {canCreate && here && (
          <UploadButton progress={progress} onChosen={(files) => void upload(here.id, files)} />
        )}
      </ScreenHeader>
      {failures.map((failure, index) => (
        <div key={index} role="alert">
          <Banner type="error">{failure}</Banner>
        </div>
      ))}
      {items.length > 0 ? (
        <ItemTable items={items} pending={pending} onAsked={reload} />
      ) : (
        <Placeholder message={text(whenEmpty)} />
      )}
      {totalDocs > 0 && (
        <footer className="chancery-paging">
          <span>{text('itemCount', { count: totalDocs })}</span>
          {(hasNextPage || page > 1) && (
            <Pagination
              page={page}
              totalPages={Math.ceil(totalDocs / PAGE_SIZE)}
              hasPrevPage={page > 1}
              hasNextPage={hasNextPage}
              prevPage={page - 1}
              nextPage={page + 1}
              onChange={(wanted) => router.push(links.documents({ parent, page: wanted }))}
            />
          )}
        </footer>
      )}
    </>
  )
}
