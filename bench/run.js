// Measures the production build over HTTP. With --json, the last line is the figures as one object.
import { parseArgs } from 'node:util'

import { measureLargeCampaign, measureSendRate } from './campaign.js'
import { measureCrowd, measureEverything, measureFolders, measureSearch } from './reads.js'
import { withOrganisation } from './site.js'
import { measureStalls } from './stalls.js'
import { measureUpload } from './upload.js'
import { measureGrants, measureMoves } from './writes.js'

/** In this order, since the last two change who can view what. */
const ON_TREES = {
  folders: measureFolders,
  everything: measureEverything,
  search: measureSearch,
  crowd: measureCrowd,
  grants: measureGrants,
  moves: measureMoves,
}
const ON_OWN_SITES = {
  stalls: measureStalls,
  upload: measureUpload,
  send: measureSendRate,
  campaign: measureLargeCampaign,
}

const LOWEST = { sendVsBare: 0.6 }
const HIGHEST = {
  folderVsUnchecked: 1.5,
  folderGrowth: 1.5,
  everythingVsUnchecked: 5,
  searchVsUnchecked: 2,
  grantSubtreeVsLeaf: 2,
  moveGrowth: 12,
  writesDuringPurge: 2,
  campaignMemoryGrowth: 1.25,
  overtakeSeconds: 3,
  uploadMemoryMb: 50,
  s3UploadMemoryMb: 50,
}

const { values: options } = parseArgs({
  options: {
    json: { type: 'boolean' },
    only: { type: 'string' },
    nodes: { type: 'string', default: '1000000' },
  },
})
const known = Object.keys({ ...ON_TREES, ...ON_OWN_SITES })
const wanted = options.only?.split(',') ?? known
const size = Number(options.nodes)
if (wanted.some((name) => !known.includes(name)))
  throw new Error(`--only takes some of ${known.join(',')}.`)
if (!Number.isInteger(size / 1000) || size < 100_000)
  throw new Error('--nodes takes a multiple of 1000, from 100000.')

const figures = {}
async function run(measures, sites) {
  for (const [name, measure] of Object.entries(measures))
    if (wanted.includes(name)) Object.assign(figures, await measure(sites))
}

if (wanted.some((name) => name in ON_TREES)) {
  await withOrganisation(size, async (large) => {
    const { folders, ...others } = ON_TREES
    if (wanted.includes('folders'))
      await withOrganisation(size / 10, (small) => run({ folders }, { small, large }))
    await run(others, { large })
  })
}
await run(ON_OWN_SITES)

const missed = Object.keys(figures).filter(
  (name) => !(figures[name] >= LOWEST[name] || figures[name] <= HIGHEST[name]),
)
if (missed.length > 0) console.error(`Missed the target: ${missed.join(', ')}`)
console.log(options.json ? JSON.stringify(figures) : figures)
process.exitCode = missed.length > 0 ? 1 : 0
