import express, { type RequestHandler } from 'express'
import { handleEndpoints, type Payload } from 'payload'

import { fetchHandler } from './fetchHandler.ts'

/** Payload's REST API straight from Express, and `pages` for the admin panel and GraphQL. */
export function siteRoutes(payload: Payload, pages: RequestHandler): express.Router {
  const { config } = payload
  const { api, graphQL } = config.routes
  return express
    .Router()
    .get('/', (_req, res) => res.redirect(config.routes.admin))
    .all(api + graphQL, pages)
    .use(
      api,
      fetchHandler(config.serverURL, (request) => handleEndpoints({ config, request })),
    )
    .use(pages)
}
