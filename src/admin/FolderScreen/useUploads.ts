import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { Id } from '../../core/types.ts'
import { reasonOf } from '../shared/http.ts'
import { useApi } from '../shared/useApi.ts'
import { useText } from '../shared/useText.ts'

export type Progress = { number: number; total: number }

/** Sends files one after another, so that one that fails does not stop the rest. */
export function useUploads(onFinished: () => void) {
  const api = useApi()
  const text = useText()
  const [progress, setProgress] = useState<Progress>()
  const [failures, setFailures] = useState<string[]>([])

  async function upload(parent: Id, files: File[]) {
    setFailures([])
    let count = 0
    for (const [index, file] of files.entries()) {
      setProgress({ number: index + 1, total: files.length })
      try {
        await api.upload(parent, file)
        count += 1
      } catch (error) {
        const failure = text('notUploaded', { name: file.name, reason: reasonOf(error) })
        setFailures((earlier) => [...earlier, failure])
      }
    }
    setProgress(undefined)
    if (count > 0) toast.success(text('uploaded', { count }))
    onFinished()
  }

  return { upload, progress, failures }
}
