// Follows each guide through the screens of a fresh demo site, and writes docs/images on the way.
// A step that the panel no longer offers fails the command. Names of guides narrow the run.
import os from 'node:os'
import path from 'node:path'

import { launchChromium } from '../../tests/browser/support/chromium.js'
import { killHosts, startHost } from '../../tests/support/host.js'
import { demoPeople } from './demoPeople.js'
import { addPeople, announce } from './walks/admin.js'
import { fileDocuments, findDocuments, firstSteps, getBack } from './walks/documents.js'
import { confirmReading, evidence, legalHold, retention } from './walks/records.js'
import { requestAccess, share, shareByLink } from './walks/sharing.js'

/** By the guide's name in docs/guide. None needs another to have run. */
const WALKS = {
  'first-steps': firstSteps,
  'find-documents': findDocuments,
  'file-documents': fileDocuments,
  share,
  'share-by-link': shareByLink,
  'request-access': requestAccess,
  'confirm-reading': confirmReading,
  evidence,
  'legal-hold': legalHold,
  retention,
  'get-back': getBack,
  announce,
  'add-people': addPeople,
}

async function follow(guide, browser, people) {
  try {
    await WALKS[guide](people)
    console.log(`${guide}: done`)
  } catch (error) {
    process.exitCode = 1
    console.error(`${guide}: failed`, error)
    for (const [index, context] of browser.contexts().entries()) {
      const file = path.join(os.tmpdir(), `chancery-${guide}-${index}.png`)
      await context.pages()[0].screenshot({ path: file })
      console.error(`The screen at that moment: ${file}`)
    }
  }
  await Promise.all(browser.contexts().map((context) => context.close()))
}

const guides = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WALKS)
const unknown = guides.find((guide) => !Object.hasOwn(WALKS, guide))
if (unknown) throw new Error(`There is no guide ${unknown}. Choose from: ${Object.keys(WALKS)}`)

// The host has a process group of its own, which Ctrl-C does not reach.
process.on('exit', killHosts).on('SIGINT', () => process.exit(130))

console.log('Starting the demo. If the panel must be built, that takes a few minutes.')
const host = await startHost({}, 'start', '--demo')
let browser
try {
  browser = await launchChromium()
  const people = demoPeople(browser, host)
  for (const guide of guides) await follow(guide, browser, people)
} finally {
  await browser?.close()
  await host.stop()
}
