const AT_ONCE = 4

export type ProgressOptions = {
  signal: AbortSignal
  onProgress?: (progress: { done: number; total: number }) => void
}

/** Works on a few at a time. After a failure it starts no more, and waits for those in flight. */
export async function eachFile<T>(
  files: T[],
  { signal, onProgress }: ProgressOptions,
  work: (file: T) => Promise<void>,
): Promise<void> {
  const waiting = files.values()
  const failures: unknown[] = []
  let done = 0
  const lane = async () => {
    for (const file of waiting) {
      if (failures.length > 0) return
      signal.throwIfAborted()
      await work(file)
      onProgress?.({ done: ++done, total: files.length })
    }
  }
  await Promise.all(
    Array.from({ length: AT_ONCE }, () => lane().catch((error) => failures.push(error))),
  )
  if (failures.length > 0) throw failures[0]
}
