import { useSite } from '../../support/site.js'

// The host's fields give the nodes a child table of each kind that Payload makes.
const fields = [
  { name: 'scores', type: 'number', hasMany: true },
  { name: 'summary', type: 'text', localized: true },
  { name: 'steps', type: 'array', fields: [{ name: 'label', type: 'text', localized: true }] },
]
const site = useSite({
  db: { push: true },
  plugin: { extend: { nodes: { fields } } },
  config: { localization: { locales: ['en', 'de'], defaultLocale: 'en' } },
})

test('every foreign key has an index that begins with its column', async () => {
  const keys = await site.sql(`
    select conrelid::regclass::text as name, exists (
      select from pg_index where indrelid = conrelid and indkey[0] = conkey[1] and indpred is null) as indexed
    from pg_constraint where contype = 'f'`)
  expect(keys.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'nodes_texts',
      'nodes_numbers',
      'nodes_locales',
      'nodes_steps_locales',
    ]),
  )
  expect(keys.filter(({ indexed }) => !indexed)).toEqual([])
})
