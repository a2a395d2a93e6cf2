import fs from 'node:fs'
import { createRequire } from 'node:module'

import { answered } from './pages.js'

const AXE = fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** Runs in the page. Colours that are still fading would be judged as they happen to be. */
async function violationsIn(selector) {
  const willEnd = ({ effect, playState }) =>
    playState === 'running' && effect.getComputedTiming().endTime < Infinity
  for (let fading; (fading = document.getAnimations().find(willEnd));)
    await Promise.allSettled([fading.finished])
  return (await window.axe.run(selector, { resultTypes: ['violations'] })).violations
}

/** Fails on any serious or critical fault inside `selector`. */
export async function expectAccessible(page, selector = '.chancery-page') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE)
  await answered(page)
  const faults = (await page.evaluate(violationsIn, selector))
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)
  expect(faults).toEqual([])
}
