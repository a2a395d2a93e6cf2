import type { AttemptResult, Claim } from './claims.ts'
import type { UnexplainedRefusal } from './refusals.ts'

/** Well within a lease. */
const LONGEST_WAIT_MS = 5000

type Waiting = Omit<UnexplainedRefusal, 'isOvertaken'> & { sendNumber: number; since: number }

/**
 * Keeps unexplained refusals until it is known whether a later send gets through. A refusal comes
 * back sooner than a success, so the order of the answers would show runs where there are none.
 */
export class SendOrder {
  private waiting: Waiting[] = []
  private sendsBegun = 0
  private lastSuccess = 0

  get size(): number {
    return this.waiting.length
  }

  begin(): number {
    return ++this.sendsBegun
  }

  /** Tells whether the result is kept here. */
  end(sendNumber: number, claim: Claim, outcome: AttemptResult): boolean {
    if (outcome.status === 'sent') this.lastSuccess = Math.max(this.lastSuccess, sendNumber)
    if (outcome.status !== 'failed' && outcome.status !== 'deferred') return false
    if (!outcome.unexplained) return false
    // Addresses reach a server in the order of sending. Whole messages may pass each other.
    const last = outcome.unexplained === 'address' ? sendNumber : this.sendsBegun
    this.waiting.push({ claim, outcome, sendNumber: last, since: Date.now() })
    return true
  }

  ready({ isIdle }: { isIdle: boolean }): UnexplainedRefusal[] {
    return this.waiting
      .map((each) => ({ ...each, isOvertaken: each.sendNumber < this.lastSuccess }))
      .filter(
        ({ isOvertaken, since }) => isOvertaken || isIdle || Date.now() - since > LONGEST_WAIT_MS,
      )
  }

  remove(done: UnexplainedRefusal[]): void {
    this.waiting = this.waiting.filter(({ claim }) => !done.some((each) => each.claim === claim))
  }
}
