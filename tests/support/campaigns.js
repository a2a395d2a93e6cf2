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
    const analytics = await site.admin.analytics(campaign)
    expect(analytics).toMatchObject(expected)
    return analytics
  }, limitMs)

export const linksIn = (html) =>
  [...html.matchAll(/(?:href|src)="([^"]+)"/g)].map(([, url]) => url.replaceAll('&amp;', '&'))

/** Fetches an address from a message, without following a redirect or leaving the site. */
export function visit(site, url, init) {
  expect(url).toMatch(/^http:\/\/site\.test\//)
  return fetch(url.replace('http://site.test', site.url), { redirect: 'manual', ...init })
}
