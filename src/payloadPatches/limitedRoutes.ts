// Payload adds each collection's routes after the plugins have run, and no hook surrounds a handler.
// So they are wrapped in the request's time limits at start.
import type { Payload } from 'payload'

import { slugsOf } from '../core/settings.ts'
import { limitEndpoint } from '../endpoints/limitEndpoints.ts'
import type { Patch } from './patch.ts'

function limitRoutes(payload: Payload): void {
  for (const slug of Object.values(slugsOf(payload))) {
    const config = payload.collections[slug]?.config
    if (config?.endpoints) config.endpoints = config.endpoints.map(limitEndpoint)
  }
}

export const limitedRoutes: Patch = { onStart: limitRoutes }
