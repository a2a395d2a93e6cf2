import { setTimeout as sleep } from 'node:timers/promises'

import type { Payload } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import { attemptsFor } from './attempt.ts'
import { readOutage, reportOutage, reportSuccess, reserveSendTimes } from './channelState.ts'
import {
  type AttemptResult,
  type Claim,
  claimDue,
  LEASE_SECONDS,
  recordResults,
  renewLeases,
} from './claims.ts'
import { classifyRefusals, forgetRefusals } from './refusals.ts'
import { SendOrder } from './sendOrder.ts'

/** Sends in flight on one channel of one worker. A crash can repeat no more than these. */
const FEWEST_IN_FLIGHT = 10
export const MOST_IN_FLIGHT = 50
/** The window grows only while sends are this quick, so consent is never checked long before a send. */
const QUICK_SEND_MS = 100
const LONGEST_CYCLE_MS = 50
const SUCCESS_REPORT_MS = 1000
const PAUSE_AFTER_FAILURE_MS = 1000

/**
 * Sends what is due on one channel until nothing is. Each cycle records what has finished, and then
 * claims only as many as it has room to start at once.
 */
class Drain {
  private readonly inFlight = new Set<Claim>()
  private readonly finished: [Claim, AttemptResult][] = []
  /** Claims that were under way when a failure was recorded. Their success says nothing about it. */
  private readonly overtaken = new WeakSet<Claim>()
  private readonly order = new SendOrder()
  private window = FEWEST_IN_FLIGHT
  private isHeld = false
  private successReportedAt = 0
  private renewedAt = Date.now()
  private onProgress: (() => void) | undefined

  constructor(
    private readonly payload: Payload,
    private readonly channel: string,
  ) {}

  async run(signal: AbortSignal): Promise<void> {
    const outage = await readOutage({ payload: this.payload }, this.channel)
    this.isHeld = outage?.isHeld ?? false

    for (let mayBeMore = true; mayBeMore || this.unrecorded() > 0;) {
      try {
        await this.record()
        await this.recordRefusals()
        mayBeMore = !signal.aborted && !this.isHeld && (await this.startMore())
        if (mayBeMore || this.inFlight.size > 0) await this.progress()
      } catch (err) {
        // Results are kept until the database is back, or else their messages would be sent again.
        if (signal.aborted) throw err
        this.payload.logger.error({ err }, 'Could not update the delivery ledger.')
        await sleep(PAUSE_AFTER_FAILURE_MS)
      }
    }
  }

  private unrecorded = () => this.inFlight.size + this.finished.length + this.order.size

  private async record(): Promise<void> {
    const scope = { payload: this.payload }
    const batch = [...this.finished]
    if (batch.length > 0) await recordResults(scope, batch)
    const retried = batch.flatMap(([{ id, attempts }, { status }]) =>
      status === 'sent' && attempts > 1 ? id : [],
    )
    if (retried.length > 0) await forgetRefusals(scope, this.channel, retried)
    this.finished.splice(0, batch.length)

    const results = batch.map(([, result]) => result)
    const failure = results.find((result) => result.status === 'unavailable')
    // The first success after a failure is always reported, and the rest only now and then.
    if (failure) {
      this.successReportedAt = 0
      for (const [claim] of [...batch, ...this.finished]) this.overtaken.add(claim)
      for (const claim of this.inFlight) this.overtaken.add(claim)
    }
    const [latest] = batch
      .flatMap(([claim, { status }]) => (status === 'sent' ? claim : []))
      .sort((a, b) => Date.parse(b.claimedAt) - Date.parse(a.claimedAt))
    if (latest) {
      if (Date.now() - this.successReportedAt >= SUCCESS_REPORT_MS) {
        await reportSuccess(scope, this.channel, latest.claimedAt)
        if (!this.overtaken.has(latest)) this.successReportedAt = Date.now()
      }
      this.isHeld = false
    } else if (failure?.status === 'unavailable') {
      await reportOutage(scope, this.channel, failure.cause)
      this.isHeld = true
    }

    if (Date.now() - this.renewedAt < (LEASE_SECONDS * 1000) / 3) return
    await renewLeases(scope, [...this.inFlight])
    this.renewedAt = Date.now()
  }

  private async recordRefusals(): Promise<void> {
    const scope = { payload: this.payload }
    const ready = this.order.ready({ isIdle: this.inFlight.size + this.finished.length === 0 })
    if (ready.length === 0) return
    await recordResults(scope, await classifyRefusals(scope, this.channel, ready))
    this.order.remove(ready)
    // The next success ends any run, and so is reported.
    this.successReportedAt = 0
    for (const claim of this.inFlight) this.overtaken.add(claim)
  }

  /** Tells whether more may be due. */
  private async startMore(): Promise<boolean> {
    const scope = { payload: this.payload }
    const most = this.window - this.unrecorded()
    if (most <= 0) return true
    const perSecond = settingsOf(this.payload).rateLimits[this.channel]
    const times = perSecond
      ? await reserveSendTimes(scope, this.channel, { perSecond, most })
      : undefined
    if (times?.length === 0) return true

    const claims = await claimDue(scope, this.channel, times?.length ?? most)
    const attempt = attemptsFor(this.payload, this.channel, claims)
    for (const [index, claim] of claims.entries()) void this.send(claim, attempt, times?.[index])
    return claims.length > 0
  }

  private async send(claim: Claim, attempt: (claim: Claim) => Promise<AttemptResult>, time = 0) {
    this.inFlight.add(claim)
    if (time > Date.now()) await sleep(time - Date.now())
    const [start, turn] = [Date.now(), this.order.begin()]
    const result = await attempt(claim)
    const step = Date.now() - start < QUICK_SEND_MS ? 1 : -1
    this.window = Math.min(MOST_IN_FLIGHT, Math.max(FEWEST_IN_FLIGHT, this.window + step))
    this.inFlight.delete(claim)
    if (!this.order.end(turn, claim, result)) this.finished.push([claim, result])
    if (this.isWorthACycle()) this.onProgress?.()
  }

  private isWorthACycle = () =>
    this.finished.length > 0 && this.finished.length >= this.inFlight.size

  private async progress(): Promise<void> {
    if (this.isWorthACycle()) return
    let timer: NodeJS.Timeout | undefined
    await new Promise<void>((resolve) => {
      this.onProgress = resolve
      timer = setTimeout(resolve, LONGEST_CYCLE_MS)
    })
    clearTimeout(timer)
  }
}

export const drain = (payload: Payload, channel: string, signal: AbortSignal): Promise<void> =>
  new Drain(payload, channel).run(signal)
