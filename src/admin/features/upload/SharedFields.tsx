import { Tick, useText } from '../../ui/index.ts'
import { SubjectsPicker } from '../directory/index.ts'
import { GrantFields } from '../sharing/index.ts'
import { DescriptionFields } from './DescriptionFields.tsx'
import type { Shared } from './types.ts'

type Props = { shared: Shared; maySetAccess: boolean; onChange: (shared: Shared) => void }

export function SharedFields({ shared, maySetAccess, onChange }: Props) {
  const text = useText()
  function change(part: Partial<Shared>) {
    const next = { ...shared, ...part }
    // The tick shows only for private files, and must not act unseen.
    onChange(next.visibility === 'private' ? next : { ...next, inheritPermissions: true })
  }
  return (
    <div className="chancery-dialog__stack" role="group" aria-label={text('uploadForAll')}>
      <h3>{text('uploadForAll')}</h3>
      <DescriptionFields
        value={shared}
        maySetAccess={maySetAccess}
        inheritLabel={text('visibility_inherit')}
        onChange={change}
      />
      {shared.visibility === 'private' && (
        <Tick
          label={text('shareInherit')}
          value={shared.inheritPermissions}
          onChange={(inheritPermissions) => change({ inheritPermissions })}
        />
      )}
      {maySetAccess && (
        <SubjectsPicker
          label={text('uploadShareWith')}
          subjects={shared.subjects}
          onChange={(subjects) => change({ subjects })}
        />
      )}
      {shared.subjects.length > 0 && (
        <GrantFields terms={shared.terms} onChange={(terms) => change({ terms })} />
      )}
    </div>
  )
}
