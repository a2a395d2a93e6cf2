import { useState } from 'react'

import { SectionForm, useText } from '../../ui/index.ts'
import { type Subject, SubjectsPicker } from '../directory/index.ts'
import { GrantFields, VIEW_FOR_GOOD } from './GrantFields.tsx'
import type { SectionProps } from './loadSharing.ts'
import { useAccessApi } from './queries.ts'

export function AddGrants({ sharing: { node } }: SectionProps) {
  const api = useAccessApi()
  const text = useText()
  const [subjects, setSubjects] = useState<Subject[]>([])
  const [terms, setTerms] = useState(VIEW_FOR_GOOD)

  async function give() {
    for (const subject of subjects) {
      await api.grant(node.id, subject, terms)
      // After a failure, only those who got nothing are still listed.
      setSubjects((left) => left.filter((each) => each !== subject))
    }
  }

  return (
    <SectionForm send={give} submitLabel={subjects.length > 0 && text('shareGive')}>
      <SubjectsPicker label={text('shareAdd')} subjects={subjects} onChange={setSubjects} />
      {subjects.length > 0 && <GrantFields terms={terms} onChange={setTerms} />}
    </SectionForm>
  )
}
