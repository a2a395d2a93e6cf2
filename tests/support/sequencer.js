import Sequencer from '@jest/test-sequencer'

/** Short files that take long. Jest goes by size until it has timings, and would leave them to the end. */
const SLOW =
  /\/(workers|story|signIn|accessModel|senderRefusals|following|clamd|delivery|databaseLimits|campaignChannels|fuzz|plainScript)\.test\.js$/

export default class SlowFirst extends (Sequencer.default ?? Sequencer) {
  async sort(tests) {
    const sorted = await super.sort(tests)
    return sorted.toSorted((a, b) => SLOW.test(b.path) - SLOW.test(a.path))
  }
}
