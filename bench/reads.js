import { ratio, summary, timeInTurn, whoIs, worstOf } from './measure.js'
import { SHARED_CABINETS } from './organisation.js'
import { countByRecursion, pageByRecursion } from './recursiveCheck.js'
import { addMember, call } from './site.js'
import { addTexts, COMMON_WORD, RARE_WORD } from './texts.js'

const PAGE = 50
const CROWD = 50
const CROWD_SECONDS = 15

const listing = (site, person) => async (round) => {
  const parent = site.listed[round % site.listed.length]
  const { items } = await call(site, person, `/dms/items?parent=${parent}&limit=${PAGE}`)
  if (items.length !== PAGE) throw new Error(`A page had ${items.length} items.`)
}

/** Times one request for each member, over the same request by a system admin. */
async function againstUnchecked(site, title, requestBy, rounds) {
  const [baseline, ...times] = await timeInTurn(
    [site.admin, ...site.members].map(requestBy),
    rounds,
  )
  return worstOf(
    title,
    times.map((time, at) => ({ who: whoIs(site.members[at]), time, baseline })),
  )
}

export async function measureFolders({ small, large }) {
  const people = (site) => [site.admin, ...site.members]
  const times = await timeInTurn(
    [large, small].flatMap((site) => people(site).map((person) => listing(site, person))),
    200,
  )
  const [inLarge, inSmall] = [times.slice(0, times.length / 2), times.slice(times.length / 2)]
  const rows = (baselineOf) =>
    large.members.map((member, at) => ({
      who: whoIs(member),
      time: inLarge[at + 1],
      baseline: baselineOf(at + 1),
    }))
  const page = `A page of ${PAGE} at ${large.size} nodes`
  const figures = {
    folderVsUnchecked: worstOf(
      `${page}, over a system admin's`,
      rows(() => inLarge[0]),
    ),
    folderGrowth: worstOf(
      `${page}, over that at ${small.size}`,
      rows((at) => inSmall[at]),
    ),
  }
  const { db, listed } = large
  const recursive = await timeInTurn(
    large.members.map(
      (member) => (round) => pageByRecursion(db, member, listed[round % listed.length]),
    ),
    20,
  )
  console.log(`${page} by a recursive query, in SQL alone, in ms:`)
  console.table(recursive.map((time, at) => ({ who: whoIs(large.members[at]), ...time })))
  return figures
}

export async function measureEverything({ large }) {
  const firstPage = (person) => () => call(large, person, '/nodes')
  for (const member of large.members) {
    const { totalDocs } = await firstPage(member)()
    // Once is enough for a query that takes many seconds.
    const start = performance.now()
    const expected = await countByRecursion(large.db, member)
    const took = Math.round(performance.now() - start)
    if (totalDocs !== expected)
      throw new Error(`The API counts ${totalDocs} nodes, and the rules ${expected}.`)
    console.log(
      `The member with ${whoIs(member)} can view ${totalDocs} nodes, which a recursive query counts in ${took} ms.`,
    )
  }
  const title = 'The first page of all nodes, with its count'
  const everythingVsUnchecked = await againstUnchecked(large, title, firstPage, 20)
  const documents = (person) => () => call(large, person, '/nodes?where[kind][equals]=document')
  await againstUnchecked(large, 'The same for all documents, which has no target', documents, 6)
  return { everythingVsUnchecked }
}

export async function measureSearch({ large }) {
  await addTexts(large.db)
  const ratios = []
  for (const [word, rounds] of [
    [RARE_WORD, 100],
    [COMMON_WORD, 15],
  ]) {
    const search = (person) => async () => {
      const { totalDocs } = await call(large, person, `/dms/search?q=${word}`)
      if (totalDocs === 0) throw new Error(`${whoIs(person)} found nothing for "${word}".`)
    }
    ratios.push(await againstUnchecked(large, `A search for "${word}"`, search, rounds))
  }
  return { searchVsUnchecked: Math.max(...ratios) }
}

/** It has no target, and only prints. */
export async function measureCrowd({ large }) {
  const { admin, members } = large
  const { id: role } = await admin.create('roles', { name: 'Crowd' })
  for (const node of SHARED_CABINETS)
    await admin.create('access-permissions', { node, role, level: 'view' })
  const crowd = []
  for (let count = 0; count < CROWD; count++)
    crowd.push(
      await addMember(large, `crowd-${count}`, [role, members[count % members.length].role]),
    )
  const times = []
  const start = performance.now()
  await Promise.all(
    crowd.map(async (member, round) => {
      while (performance.now() - start < CROWD_SECONDS * 1000) {
        const asked = performance.now()
        await listing(large, member)(round++)
        times.push(performance.now() - asked)
      }
    }),
  )
  console.log(`${CROWD} members listing folders at once, in ms:`)
  console.table([
    {
      'requests a second': ratio(times.length * 1000, performance.now() - start),
      ...summary(times),
    },
  ])
  return {}
}
