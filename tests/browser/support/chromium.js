import fs from 'node:fs'
import path from 'node:path'

import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((directory) =>
    NAMES.map((name) => path.join(directory, name)),
  )
  const found = process.env.CHROMIUM_PATH || onPath.find((file) => fs.existsSync(file))
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.')
  return found
}

// No other host can be reached. Intercepting requests instead would turn the cache off.
const THIS_MACHINE_ONLY =
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost'

const FEATURES_OFF = [
  // Every new profile would otherwise load the address bar's own pages, for a second of CPU.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // This list replaces Playwright's, of which these bear on input, navigation and profiles.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
]

export const launchChromium = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-quic', `--disable-features=${FEATURES_OFF}`, THIS_MACHINE_ONLY],
  })
