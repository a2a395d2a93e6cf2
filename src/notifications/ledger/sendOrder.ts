import type { Claim, Result } from './claims.ts'
import type { Unexplained } from './refusals.ts'

/** Well within a lease. */
const LONGEST_WAIT_MS = 5000

type Waiting = Omit<Unexplained, 'isOvertaken'> & { turn: number; since: number }

/**
 * Keeps unexplained refusals until it is known whether a later send gets through. A refusal comes
 * back sooner than a success, so the order of the answers would show runs where there are none.
 */
export class SendOrder {
  private waiting: Waiting[] = []
  private turns = 0
  private lastSuccess = 0

  get size(): number {
    return this.waiting.length
  }

  begin(): number {
    return ++this.turns
  }

  /** Tells whether the result is kept here. */
  end(turn: number, claim: Claim, outcome: Result): boolean {
    if (outcome.status === 'sent') this.lastSuccess = Math.max(this.lastSuccess, turn)
    if (outcome.status !== 'failed' && outcome.status !== 'deferred') return false
    if (!outcome.unexplained) return false
    // Addresses reach a server in the order of sending. Whole messages may pass each other.
    const last = outcome.unexplained === 'address' ? turn : this.turns
    this.waiting.push({ claim, outcome, turn: last, since: Date.now() })
    return true
  }

  ready({ isIdle }: { isIdle: boolean }): Unexplained[] {
    return this.waiting
      .map((each) => ({ ...each, isOvertaken: each.turn < this.lastSuccess }))
      .filter(
        ({ isOvertaken, since }) => isOvertaken || isIdle || Date.now() - since > LONGEST_WAIT_MS,
      )
  }

  remove(done: Unexplained[]): void {
    this.waiting = this.waiting.filter(({ claim }) => !done.some((each) => each.claim === claim))
  }
}
