import { setTimeout as sleep } from 'node:timers/promises'

import { seeded } from './random.js'
import { storiesFor } from './stories.js'

const LANES = 4
/** Leaves the host time to start, and keeps a fault from being met by a flood of instant refusals. */
const PAUSE_MS = 150

/** Runs several people's stories at once, each in a seeded order, until the function it gives is called. */
export async function startLoad(drill, seed) {
  let isStopping = false
  async function startLane(lane) {
    const random = seeded(`${seed}:${lane}`)
    const stories = await storiesFor(drill, lane, random)
    const tell = async () => {
      for (let left = []; !isStopping; await sleep(PAUSE_MS)) {
        if (left.length === 0) left = random.shuffle(stories)
        await left.pop()()
      }
    }
    return { told: tell() }
  }
  const lanes = await Promise.all(Array.from({ length: LANES }, (_, lane) => startLane(lane)))
  return async () => {
    isStopping = true
    await Promise.all(lanes.map(({ told }) => told))
  }
}
