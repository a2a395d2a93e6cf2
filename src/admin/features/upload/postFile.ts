import type { Uploaded } from '../../../core/types.ts'
import { ApiError, failureOf } from '../../api/index.ts'
import type { Text } from '../../ui/index.ts'

export type Transfer = { signal: AbortSignal; onProgress: (sent: number) => void }

/** `fetch` cannot tell how much it has sent. Every failure has a message that is fit to show. */
export function postFile(text: Text, url: string, form: FormData, transfer: Transfer) {
  return new Promise<Uploaded>((resolve, reject) => {
    const { signal, onProgress } = transfer
    signal.throwIfAborted()
    const request = new XMLHttpRequest()
    const abort = () => request.abort()
    signal.addEventListener('abort', abort)
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0)
    request.upload.onload = () => {
      // The server now stores it whatever happens here, so its answer must be heard.
      signal.removeEventListener('abort', abort)
      onProgress(1)
    }
    request.onloadend = () => {
      const { status } = request
      const answer = request.response as Uploaded | null
      if (status === 201 && answer) return resolve(answer)
      reject(status ? failureOf(text, status, answer) : new ApiError(text('unreachable')))
    }
    request.open('POST', url)
    request.responseType = 'json'
    request.send(form)
  })
}
