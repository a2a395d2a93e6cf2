import { toast } from '@payloadcms/ui'

const NOTICEABLE_MS = 400

/** Shows `message` for as long as `work` lasts, unless it is over at once. */
export async function showingProgress<Result>(
  message: string,
  work: Promise<Result>,
): Promise<Result> {
  let shown: number | string | undefined
  const timer = setTimeout(() => (shown = toast.loading(message)), NOTICEABLE_MS)
  try {
    return await work
  } finally {
    clearTimeout(timer)
    // A toast is put up only in the next task, and one dismissed before then stays for ever.
    if (shown !== undefined) setTimeout(() => toast.dismiss(shown))
  }
}
