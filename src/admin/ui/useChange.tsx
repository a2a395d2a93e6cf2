// Every change goes through one of these. When it ends, all that is on show is fetched again.
import { toast } from '@payloadcms/ui'
import { useMutation, useQueryClient } from '@tanstack/react-query'
import { useId } from 'react'

import { messageOf } from '../../core/messageOf.ts'
import { Problem } from './Remarks.tsx'

type Work = () => Promise<unknown>

const mutationFn = (work: Work) => work()

export const showFailure = (error: unknown) => void toast.error(messageOf(error))

/** Starts changes that may overlap. A failure is shown as a toast. */
export const useStartChange = () => useMutation({ mutationFn, onError: showFailure }).mutate

function useOneAtATime(onError?: (error: Error) => void) {
  const client = useQueryClient()
  const mutationKey = [useId()]
  const { mutate, isPending, isSuccess, error } = useMutation({ mutationKey, mutationFn, onError })
  // A second click can come before the button has been drawn as disabled.
  const run = (work: Work) => void (client.isMutating({ mutationKey }) || mutate(work))
  return { run, isBusy: isPending, isDone: isSuccess, error }
}

/** Runs one change at a time. A failure is shown as a toast. */
export const useChange = () => useOneAtATime(showFailure)

/** The same for a form. Render `problem`, which says why the latest change failed. */
export function useAttempt() {
  const { run, error, ...state } = useOneAtATime()
  return { ...state, attempt: run, problem: error && <Problem message={messageOf(error)} /> }
}
