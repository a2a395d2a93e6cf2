// Times every wait for one Postgres server, and ends those that have met their limit. A quick
// statement costs an entry in a set: the server is asked about a wait only once it is slow.
import { type OutageReason, waitLimitError, type WaitLimitError } from '../../core/outages.ts'
import type { WaitLimits } from '../../core/waitLimits.ts'
import type { Client } from '../driver.ts'
import { probe, type ProbeResult, type SessionIdentity } from './probe.ts'

// Time is counted in ticks, so that a process which was itself held up does not blame the server.
const LIMIT = 20
const STATEMENT_LIMIT = 2.5 * LIMIT
const LONG_STATEMENT_LIMIT = 60 * LIMIT
const PROBE_EVERY = LIMIT / 5
const PROBE_LIMIT = LIMIT / 2
const MISSES_OF_A_LOST_CONNECTION = 3

export type Connection = {
  identity?: SessionIdentity
  bytesRead: () => number
  /** Destroys the socket, and fails all that waits on it. */
  cut: (error: WaitLimitError) => void
}

export class Wait {
  age = 0
  /** Ticks since the last sign that the server has it in hand. */
  quiet = 0
  /** Ticks since it was last seen running. */
  stalled = 0
  isLocked = false
  /** Probes in a row that the server answered without knowing of it. */
  misses = 0
  bytes = 0
  /** Set while the server is being asked to end the statement. */
  verdict?: { error: WaitLimitError; at: number }

  constructor(
    readonly on: 'connection' | 'statement',
    readonly limits: WaitLimits | undefined,
    readonly fail: (error: WaitLimitError) => void,
    /** A wait for a connection has none while it stands in the pool's queue. */
    public connection?: Connection,
  ) {}

  restart(): void {
    this.age = this.quiet = this.stalled = this.misses = 0
    this.isLocked = false
  }

  tick(): void {
    const bytes = this.connection?.bytesRead() ?? 0
    if (bytes !== this.bytes) this.quiet = this.misses = 0
    this.bytes = bytes
    this.age++
    this.quiet++
    this.stalled++
  }

  learn(finding: Exclude<ProbeResult, 'silent'>): void {
    if (!this.connection) return void (this.quiet = 0)
    if (finding === 'refused') return void (this.on === 'statement' && (this.quiet = 0))
    const { identity } = this.connection
    const activity = identity && finding.get(identity.mark)
    // Behind a pooler, a host's statement carries no mark by which it could be missed.
    if (!activity) return void (identity?.isPooled || this.misses++)
    this.quiet = this.misses = 0
    this.isLocked = activity === 'locked'
    if (!this.isLocked) this.stalled = 0
  }

  limitMet(): OutageReason | undefined {
    const { limits, age, quiet } = this
    // Even work without limits loses a connection that is dead, or such ones would fill the pool.
    if (quiet > LIMIT && (limits || this.misses >= MISSES_OF_A_LOST_CONNECTION)) return 'silent'
    if (limits?.of !== 'request' || age <= LIMIT) return undefined
    if (this.on === 'connection') return quiet > PROBE_LIMIT ? 'silent' : 'noConnection'
    if (this.isLocked && this.stalled > LIMIT) return 'locked'
    return age > (limits.mayRunLong ? LONG_STATEMENT_LIMIT : STATEMENT_LIMIT) ? 'slow' : undefined
  }
}

export class WaitMonitor {
  /** Connections that rest in a pool. */
  readonly idle = new Set<Connection>()
  private readonly waits = new Set<Wait>()
  /** Sessions that were given up. The server may never learn of it, and they would keep their locks. */
  private readonly abandoned = new Set<string>()
  private timer?: NodeJS.Timeout
  private isProbing = false
  private sinceProbe = PROBE_EVERY

  constructor(
    private readonly limitMs: () => number,
    private readonly newClient: () => Client,
  ) {}

  begin(wait: Wait): void {
    wait.bytes = wait.connection?.bytesRead() ?? 0
    this.waits.add(wait)
    this.wake()
  }

  end(wait: Wait): void {
    this.waits.delete(wait)
  }

  abandon({ identity }: Connection): void {
    if (identity) this.abandoned.add(identity.mark)
    this.wake()
  }

  /** For when the pools are closed. A new wait starts it again. */
  reset(): void {
    this.abandoned.clear()
  }

  private wake(): void {
    this.timer ??= setInterval(() => this.tick(), this.limitMs() / LIMIT).unref()
  }

  private tick(): void {
    let isProbeDue = this.abandoned.size > 0
    for (const wait of [...this.waits]) {
      wait.tick()
      this.enforceLimit(wait)
      isProbeDue ||= wait.limits !== undefined && wait.age >= PROBE_EVERY
    }
    if (++this.sinceProbe >= PROBE_EVERY && isProbeDue && !this.isProbing) void this.probe()
    if (this.waits.size > 0 || this.abandoned.size > 0) return
    clearInterval(this.timer)
    this.timer = undefined
  }

  private enforceLimit(wait: Wait): void {
    const { verdict, connection } = wait
    if (verdict) return void (wait.age > verdict.at + PROBE_EVERY && this.fail(wait, verdict.error))
    const reason = wait.limitMet()
    if (!reason) return
    const error = waitLimitError(reason)
    if (connection && (reason === 'locked' || reason === 'slow')) {
      // The caller hears of it only once the statement has ended, so that it cannot take effect later.
      wait.verdict = { error, at: wait.age }
      this.abandon(connection)
      this.sinceProbe = PROBE_EVERY
      return
    }
    // They are likely as dead, and each would cost another request its wait.
    if (reason === 'silent') for (const resting of [...this.idle]) resting.cut(error)
    this.fail(wait, error)
  }

  private fail(wait: Wait, error: WaitLimitError): void {
    this.end(wait)
    rememberFailure(wait.limits, error)
    wait.fail(error)
  }

  private async probe(): Promise<void> {
    this.isProbing = true
    this.sinceProbe = 0
    const [waits, toEnd] = [[...this.waits], [...this.abandoned]]
    const toFind = waits.flatMap(({ connection }) => connection?.identity?.mark ?? [])
    const limitMs = (this.limitMs() * PROBE_LIMIT) / LIMIT
    const finding = await probe(this.newClient, { toEnd, toFind, limitMs })
    this.isProbing = false
    if (finding === 'silent') return
    for (const wait of waits) wait.learn(finding)
    if (finding !== 'refused') for (const mark of toEnd) this.abandoned.delete(mark)
  }
}

export function rememberFailure(limits: WaitLimits | undefined, error: WaitLimitError): void {
  if (limits?.of !== 'request' || limits.failure) return
  limits.failure = error
  limits.onFailure?.(error)
}
