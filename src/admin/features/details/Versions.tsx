import { Button, toast } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { NodeDoc, Version } from '../../../core/types.ts'
import { DialogButton } from '../../ui/DialogButton.tsx'
import { DownloadLink } from '../nodes/DownloadLink.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { showFailure } from '../../ui/showFailure.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { VersionForm } from './VersionForm.tsx'

export function Versions({ node, onChanged }: { node: NodeDoc; onChanged: () => void }) {
  const { dms, get, send } = useRest()
  const text = useText()
  const format = useFormats()
  const { id, abilities } = node
  const isFile = node.kind === 'document'
  const { data, error, reload } = useLoaded(
    useCallback(
      () => get<{ versions: Version[] }>(dms(['documents', id, 'versions'])),
      [dms, get, id, node.version],
    ),
  )

  const restore = (number: number) =>
    void send('POST', dms(['documents', id, 'versions', number, 'restore']), {})
      .then(() => toast.success(text('explorerVersionRestored', { number })))
      .catch(showFailure)
      .finally(onChanged)

  return (
    <>
      {isFile && abilities.edit && (
        <div className="chancery-details__controls">
          <DialogButton
            label={text('explorerNewVersion')}
            title={text('explorerNewVersion')}
            look={IN_ROW}
          >
            {(close) => <VersionForm node={node} onSent={onChanged} close={close} />}
          </DialogButton>
        </div>
      )}
      {!data && <Pending error={error} reload={reload} />}
      {data?.versions.length === 0 && <p>{text('explorerNoVersions')}</p>}
      <ol className="chancery-details__history">
        {data?.versions.map(({ version, note, fileSize, createdByName, createdAt }, index) => (
          <li key={version}>
            <div>
              <strong>{text('explorerVersion', { number: version })}</strong>{' '}
              {index === 0 && <span className="chancery-mark">{text('explorerCurrent')}</span>}
            </div>
            {note && <span>{note}</span>}
            <small>
              {[createdByName, format.time(createdAt), fileSize && format.size(fileSize)]
                .filter(Boolean)
                .join(' · ')}
            </small>
            <div className="chancery-details__controls">
              {isFile && abilities.download && (
                <DownloadLink
                  url={dms(['documents', id, 'download'], { version })}
                  label={text('download')}
                  look={IN_ROW}
                />
              )}
              {index > 0 && abilities.edit && (
                <Button {...IN_ROW} margin={false} onClick={() => restore(version)}>
                  {text('explorerRestore')}
                </Button>
              )}
            </div>
          </li>
        ))}
      </ol>
    </>
  )
}
