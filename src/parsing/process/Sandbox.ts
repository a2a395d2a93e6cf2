import { type ChildProcess, spawn } from 'node:child_process'
import { Socket } from 'node:net'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

import type { Failure, Limits } from '../types.ts'
import type { Inputs, Reply, Request, Results, Task } from './protocol.ts'

const failed = (reason: string): Failure => ({ status: 'failed', reason })

export const STOPPED = failed('The server stopped before the file was read.')

/** A process that keeps more than this share of the cap would leave the next file too little. */
const REUSABLE_MEMORY_SHARE = 0.5

function startChild({ memoryMb }: Limits): ChildProcess {
  // Bundlers keep this URL pointing at the source, and follow no path that is built like this.
  const { dir, ext } = path.parse(fileURLToPath(import.meta.url))
  const loader = ext === '.ts' ? ['--import', 'tsx/esm'] : []
  // V8 collects lazily unless it knows that it has less room than the machine.
  const heap = `--max-old-space-size=${Math.ceil(memoryMb * 0.75)}`
  const settings = [String(memoryMb), String(process.pid)]
  return spawn(process.execPath, [...loader, heap, `parsingChild${ext}`, ...settings], {
    cwd: dir,
    // None of the server's secrets, and none of the machine's fonts.
    env: { NODE_ENV: 'production', DISABLE_SYSTEM_FONTS_LOAD: '1', MALLOC_ARENA_MAX: '2' },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    serialization: 'advanced',
    windowsHide: true,
  })
}

/** One child process, which runs one task at a time. */
export class Sandbox {
  readonly ended: Promise<void>
  readonly #child: ChildProcess
  readonly #limits: Limits
  #isUsable = true
  #causeOfEnd: Failure | undefined

  constructor(limits: Limits) {
    this.#limits = limits
    const child = (this.#child = startChild(limits))
    this.ended = new Promise((resolve) => {
      const end = () => {
        this.#isUsable = false
        resolve()
      }
      child.once('close', end).on('error', end)
    })
    child.on(
      'error',
      () => (this.#causeOfEnd ??= failed('The file reader cannot be started on the server.')),
    )
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      // V8 and the watchdog both say so before they end the process.
      if (text.includes('out of memory')) {
        this.#causeOfEnd ??= failed(
          `Reading the file needs more than ${limits.memoryMb} MB of memory.`,
        )
      } else if (text.includes('MODULE_NOT_FOUND')) {
        this.#causeOfEnd ??= failed('The file reader is not completely installed on the server.')
      }
    })
    // Only the timer of a running task keeps the parent alive.
    child.unref()
    child.channel?.unref()
    if (child.stderr instanceof Socket) child.stderr.unref()
  }

  get isUsable(): boolean {
    return this.#isUsable
  }

  run<T extends Task>(task: T, input: Inputs[T]): Promise<Results[T] | Failure> {
    const { timeoutMs, memoryMb } = this.#limits
    const tooSlow = failed(`Reading the file takes more than ${timeoutMs / 1000} seconds.`)
    const request: Request<T> = { task, input, deadline: Date.now() + timeoutMs }

    return new Promise((resolve) => {
      const timer = setTimeout(() => void this.stop(tooSlow), timeoutMs)
      const finish = (result: Results[T] | Failure) => {
        clearTimeout(timer)
        this.#child.off('message', onReply).off('close', onEnd).off('error', onEnd)
        resolve(result)
      }
      const onReply = ({ result, residentMb }: Reply<T>) => {
        if (residentMb > memoryMb * REUSABLE_MEMORY_SHARE) this.#isUsable = false
        finish(result)
      }
      const onEnd = () =>
        finish(this.#causeOfEnd ?? failed('The file reader crashed while it read this file.'))
      this.#child.on('message', onReply).on('close', onEnd).on('error', onEnd)
      // A send fails only when the child is gone, which the listeners report.
      if (this.#child.connected) this.#child.send(request, () => undefined)
    })
  }

  stop(cause: Failure = STOPPED): Promise<void> {
    this.#isUsable = false
    this.#causeOfEnd ??= cause
    // Whoever awaits the end must live to see it.
    this.#child.ref()
    if (this.#child.stderr instanceof Socket) this.#child.stderr.ref()
    this.#child.kill('SIGKILL')
    return this.ended
  }
}
