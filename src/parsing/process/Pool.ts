import type { Failure, Limits } from '../types.ts'
import type { Inputs, Results, Task } from './protocol.ts'
import { Sandbox, STOPPED } from './Sandbox.ts'

const IDLE_MS = 30_000

/** Runs at most `size` tasks at once, in order of arrival, on processes that it starts on demand. */
export class Pool {
  readonly #limits: Limits
  readonly #sandboxes = new Set<Sandbox>()
  readonly #idleTimers = new Map<Sandbox, NodeJS.Timeout>()
  readonly #waiting: (() => void)[] = []
  #freePlaces: number
  #isClosed = false

  constructor(size: number, limits: Limits) {
    this.#freePlaces = size
    this.#limits = limits
  }

  async run<T extends Task>(task: T, input: Inputs[T]): Promise<Results[T] | Failure> {
    if (this.#freePlaces > 0) this.#freePlaces--
    else await new Promise<void>((resolve) => this.#waiting.push(resolve))
    try {
      if (this.#isClosed) return STOPPED
      const sandbox = this.#takeIdle() ?? this.#start()
      const result = await sandbox.run(task, input)
      if (sandbox.isUsable) {
        this.#idleTimers.set(sandbox, setTimeout(() => void sandbox.stop(), IDLE_MS).unref())
      } else await sandbox.stop()
      return result
    } finally {
      const next = this.#waiting.shift()
      if (next) next()
      else this.#freePlaces++
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true
    await Promise.all([...this.#sandboxes].map((sandbox) => sandbox.stop()))
  }

  /** The most recently used one, so that a spare process gets to end. */
  #takeIdle(): Sandbox | undefined {
    const sandbox = [...this.#idleTimers.keys()].findLast((each) => each.isUsable)
    if (sandbox) this.#endIdling(sandbox)
    return sandbox
  }

  #endIdling(sandbox: Sandbox): void {
    clearTimeout(this.#idleTimers.get(sandbox))
    this.#idleTimers.delete(sandbox)
  }

  #start(): Sandbox {
    const sandbox = new Sandbox(this.#limits)
    this.#sandboxes.add(sandbox)
    void sandbox.ended.then(() => {
      this.#sandboxes.delete(sandbox)
      this.#endIdling(sandbox)
    })
    return sandbox
  }
}
