import { ok } from './client.js'
import { eventually } from './time.js'

/** Many members at once, whose addresses begin with `prefix`, and a segment of just those. */
export async function addCrowd(site, prefix, size) {
  const people = await site.sql(
    `insert into users (email, name) select $1 || '-' || n || '@example.com', 'Person ' || n from generate_series(1, $2) n returning id, email`,
    [prefix, size],
  )
  await site.admin.create('segments', {
    name: prefix,
    value: prefix,
    criteria: { where: { email: { like: `${prefix}-` } } },
  })
  return { people, audience: { audienceType: 'segmented', userSegments: [prefix] } }
}

export const to = (...people) => ({
  audienceType: 'specific',
  specificUsers: people.map(({ email }) => email),
})

export const receiptOf = (response) => ok(response).data

/** Waits until a campaign's analytics match. */
export const reaches = (site, campaign, expected, limitMs) =>
  eventually(async () => {
    await site.tick?.()
    const analytics = await site.admin.analytics(campaign)
    expect(analytics).toMatchObject(expected)
    return analytics
  }, limitMs)

/** Moves the clock to the end of every hold, and of every wait for a retry, that ends `within` that long. */
export const skipTheWait = (site, within = '1 year') => {
  const soon = `between now() and now() + interval '${within}'`
  return site.sql(`update chancery_channels set held_until = now() where held_until ${soon};
                   update chancery_refusals set held_until = now() where held_until ${soon};
                   update deliveries set due_at = now() where status = 'queued' and due_at ${soon}`)
}

/** As `reaches`, without waiting out holds and retries. One that would not end by itself soon still fails it. */
export const hurriedTo = (site, campaign, expected) =>
  eventually(async () => {
    await skipTheWait(site, '1 minute')
    await site.tick?.()
    expect(await site.admin.analytics(campaign)).toMatchObject(expected)
  })

export const linksIn = (html) =>
  [...html.matchAll(/(?:href|src)="([^"]+)"/g)].map(([, url]) => url.replaceAll('&amp;', '&'))

/** Fetches an address from a message, without following a redirect or leaving the site. */
export function visit(site, url, init) {
  expect(url).toMatch(/^http:\/\/site\.test\//)
  return fetch(url.replace('http://site.test', site.url), { redirect: 'manual', ...init })
}
