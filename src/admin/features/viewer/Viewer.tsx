import './Viewer.css'

import { use, useEffect, useMemo } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useRest } from '../../api/index.ts'
import { Pending } from '../../ui/index.ts'
import { OnShown } from './OnShown.ts'
import { PagesViewer } from './PagesViewer.tsx'
import { Player } from './Player.tsx'
import { type ShownFile, usePages } from './usePages.ts'

export type VersionFacts = Pick<NodeDoc, 'version' | 'fileType' | 'fileSize'>

type ReaderProps = { file: ShownFile; version: number | null; mayPrint: boolean }

function Reader({ file, version, mayPrint }: ReaderProps) {
  const { pages, error, retry } = usePages(file)
  const onShown = use(OnShown)
  useEffect(() => {
    if (pages) onShown(version)
  }, [onShown, pages, version])
  if (pages)
    return <PagesViewer pages={pages} printUrl={mayPrint ? file.address('print') : undefined} />
  return (
    <div className="chancery-viewer chancery-viewer--empty">
      <Pending query={{ error: error ?? null, refetch: retry }} />
    </div>
  )
}

/** Shows one version of a document or note. */
export function Viewer({ node, shown }: { node: NodeDoc; shown: VersionFacts }) {
  const { dms } = useRest()
  const { id, name, abilities } = node
  const { version, fileType, fileSize } = shown
  const mayDownload = abilities.download && node.kind === 'document'
  const file = useMemo<ShownFile>(
    () => ({
      name,
      fileType,
      fileSize,
      mayDownload,
      address: (route, page) =>
        dms(['documents', id, route], { version: version ?? undefined, page }),
    }),
    [dms, fileSize, fileType, id, mayDownload, name, version],
  )
  return /^(audio|video)\//.test(fileType ?? '') ? (
    <Player key={version} file={file} />
  ) : (
    <Reader key={version} file={file} version={version} mayPrint={abilities.print} />
  )
}
