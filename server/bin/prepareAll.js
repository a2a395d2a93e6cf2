// Does ahead of time what a start would otherwise do, for a checkout that will be read-only.
import { buildPanel, install } from './prepare.js'

await install()
await buildPanel()
