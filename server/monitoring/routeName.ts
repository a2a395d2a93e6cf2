import type { Payload } from 'payload'

/** Names a path from a fixed list, so that no id, token or stray address becomes a label. */
export function routeNamer({ config }: Payload): (path: string) => string {
  const { admin, api, graphQL } = config.routes
  const endpoints = config.collections.flatMap(({ slug, endpoints: own }) =>
    (own || []).map(({ path }) => `/${slug}${path}`),
  )
  const names = [...config.endpoints.map(({ path }) => path), ...endpoints, graphQL]
  const routes = [...new Set(names.map((name) => (api + name).replace(/\/$/, '')))]
    .map((name) => ({ name, parts: name.split('/') }))
    // `/users/me` must be tried before `/users/:id`.
    .sort((a, b) => a.name.split(':').length - b.name.split(':').length)

  return (path) => {
    if (!path.startsWith(`${api}/`))
      return [admin, '/_next'].find((prefix) => path.startsWith(prefix)) ?? 'other'
    const given = path.replace(/\/$/, '').split('/')
    const fits = (part: string, index: number) => part === given[index] || part.startsWith(':')
    const route = routes.find(({ parts }) => parts.length === given.length && parts.every(fits))
    return route?.name ?? 'other'
  }
}
