import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import { VISIBILITIES } from '../../../core/vocabulary.ts'
import { Choice, Hint, SectionForm, Tick, useText } from '../../ui/index.ts'
import { SubjectPicker } from '../directory/index.ts'
import type { SectionProps } from './loadSharing.ts'
import { type AccessChange, useAccessApi } from './queries.ts'
import { useAccessWarning } from './warning/useAccessWarning.tsx'

export function GeneralSection({ sharing }: SectionProps) {
  const { node } = sharing
  const api = useAccessApi()
  const text = useText()
  const warning = useAccessWarning()
  const [visibility, setVisibility] = useState(node.visibility)
  const [inheritPermissions, setInheritPermissions] = useState(node.inheritPermissions)
  const [owner, setOwner] = useState(sharing.owner)
  const [department, setDepartment] = useState(sharing.department)
  const isCabinet = node.kind === 'cabinet'

  const change: AccessChange = {
    ...(visibility !== node.visibility && { visibility }),
    ...(inheritPermissions !== node.inheritPermissions && { inheritPermissions }),
    ...(owner && owner.id !== sharing.owner?.id && { owner: owner.id }),
    ...(department?.id !== sharing.department?.id && { department: department?.id ?? null }),
  }

  async function save() {
    if (!(await warning.confirm([node], change))) return
    await api.change(node.id, change)
    toast.success(text('shareSaved'))
  }

  if (node.personalFor) return <p>{text('sharePersonalCabinet')}</p>
  return (
    <>
      <SectionForm send={save} submitLabel={Object.keys(change).length > 0 && text('shareSave')}>
        <Choice
          label={text('visibility')}
          hint={text(`shareVisibilityHint_${visibility}`)}
          values={VISIBILITIES.filter((each) => !isCabinet || each !== 'inherit')}
          labelOf={(each) => text(`visibility_${each}`)}
          value={isCabinet && visibility === 'inherit' ? 'private' : visibility}
          onChange={setVisibility}
        />
        {!isCabinet && visibility !== 'personal' && (
          <Tick
            label={text('shareInherit')}
            value={inheritPermissions}
            onChange={setInheritPermissions}
          />
        )}
        <div className="chancery-dialog__fields">
          <SubjectPicker
            label={text('shareOwner')}
            kind="user"
            value={owner}
            onChange={(chosen) => setOwner(chosen ?? owner)}
          />
          <SubjectPicker
            label={text('shareKind_department')}
            kind="department"
            isClearable
            value={department}
            onChange={setDepartment}
          />
        </div>
        <Hint>{text('shareDepartmentHint')}</Hint>
      </SectionForm>
      {warning.dialog}
    </>
  )
}
