// The entry of a child process. Its arguments are the memory cap and the parent's id.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'

import { extractText } from '../extractText.ts'
import { toFailure } from '../refusal.ts'
import { preview, printable, thumbnail } from '../render.ts'
import type { Inputs, Reply, Request, Results, Task } from './protocol.ts'

const TASKS: { [T in Task]: (input: Inputs[T], deadline: number) => Promise<Results[T]> } = {
  extractText,
  thumbnail,
  preview,
  printable,
}

const busy = new Int32Array(new SharedArrayBuffer(4))
const watchdog = new Worker(new URL('watchdog.js', import.meta.url), {
  argv: process.argv.slice(2),
  execArgv: [],
  workerData: busy.buffer,
})
const isWatched = once(watchdog, 'message')

async function answer<T extends Task>({ task, input, deadline }: Request<T>): Promise<void> {
  await isWatched
  Atomics.store(busy, 0, 1)
  Atomics.notify(busy, 0)
  const result = await TASKS[task](input, deadline).catch((error: unknown) => {
    // A missing package is no fault of the file. The parent reads the cause from the crash.
    if (error instanceof Error && 'code' in error && /MODULE_NOT_FOUND/.test(String(error.code))) {
      throw error
    }
    return toFailure(error)
  })
  Atomics.store(busy, 0, 0)
  const reply: Reply<Task> = { result, residentMb: process.memoryUsage.rss() / 1024 / 1024 }
  process.send?.(reply)
}

process.on('message', (request: Request<Task>) => void answer(request))
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
// A terminal signals the whole group, but the parent decides when running work ends.
process.on('SIGINT', () => undefined)
