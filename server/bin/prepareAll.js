// Does ahead of time what a start would otherwise do, for a checkout that will be read-only.
import { buildPanel, compileHost, install } from './prepare.js'

await install()
await compileHost()
await buildPanel()
