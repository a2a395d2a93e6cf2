import { toast } from '@payloadcms/ui'

import type { NodeDoc } from '../../../core/types.ts'
import { useDms, useRest } from '../../api/index.ts'
import {
  Button,
  DialogButton,
  DownloadLink,
  IN_ROW,
  Mark,
  Pending,
  useChange,
  useFormats,
  useText,
} from '../../ui/index.ts'
import { useVersions } from '../nodes/index.ts'
import { VersionForm } from './VersionForm.tsx'

export function Versions({ node }: { node: NodeDoc }) {
  const { dms } = useRest()
  const { restoreVersion } = useDms()
  const text = useText()
  const format = useFormats()
  const { id, abilities } = node
  const isFile = node.kind === 'document'
  const query = useVersions(node)
  const { data } = query
  const { run, isBusy } = useChange()

  async function restore(number: number) {
    await restoreVersion({ id, version: number })
    toast.success(text('explorerVersionRestored', { number }))
  }

  return (
    <>
      {isFile && abilities.edit && (
        <div className="chancery-row">
          <DialogButton label={text('explorerNewVersion')} look={IN_ROW}>
            {(close) => <VersionForm node={node} close={close} />}
          </DialogButton>
        </div>
      )}
      {!data && <Pending query={query} />}
      {data?.versions.length === 0 && <p>{text('explorerNoVersions')}</p>}
      <ol className="chancery-details__history">
        {data?.versions.map(({ version, note, fileSize, createdByName, createdAt }, index) => (
          <li key={version}>
            <div>
              <strong>{text('explorerVersion', { number: version })}</strong>{' '}
              {index === 0 && <Mark>{text('explorerCurrent')}</Mark>}
            </div>
            {note && <span>{note}</span>}
            <small>
              {[createdByName, format.time(createdAt), fileSize && format.size(fileSize)]
                .filter(Boolean)
                .join(' · ')}
            </small>
            <div className="chancery-row">
              {isFile && abilities.download && (
                <DownloadLink
                  url={dms(['documents', id, 'download'], { version })}
                  label={text('download')}
                  look={IN_ROW}
                />
              )}
              {index > 0 && abilities.edit && (
                <Button {...IN_ROW} disabled={isBusy} onClick={() => run(() => restore(version))}>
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
