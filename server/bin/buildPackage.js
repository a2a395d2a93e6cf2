import { execFileSync } from 'node:child_process'
import fs from 'node:fs'

import { ROOT } from './prepare.js'

process.chdir(ROOT)
fs.rmSync('dist', { recursive: true, force: true })
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
})
for (const file of fs.readdirSync('src', { recursive: true })) {
  if (file.endsWith('.css')) fs.cpSync(`src/${file}`, `dist/${file}`)
}
