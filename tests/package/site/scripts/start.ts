// Starts Payload, which pushes the schema outside production.
import config from '@payload-config'
import { getPayload } from 'payload'

await (await getPayload({ config })).destroy()
