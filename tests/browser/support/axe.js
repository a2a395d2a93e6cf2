import axe from 'axe-core'

/** Fails on any serious or critical fault inside `selector`. */
export async function expectAccessible(page, selector = '.chancery-page') {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate((within) => globalThis.axe.run(within), selector)
  const faults = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)
  expect(faults).toEqual([])
}
