import path from 'node:path'

import { linkFaults } from './links.js'

const faults = linkFaults(path.resolve(import.meta.dirname, '../..'))
console.log(faults.join('\n') || 'Every link in the docs resolves.')
process.exitCode = faults.length > 0 ? 1 : 0
