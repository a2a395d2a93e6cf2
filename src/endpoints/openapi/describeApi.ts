import type { Payload } from 'payload'

import type { Action } from '../../core/actions/defineAction.ts'
import { formatInput, noInput } from '../../core/actions/inputs.ts'
import { mapValues, omit } from '../../core/objects.ts'
import { settingsOf } from '../../core/settings.ts'
import { DMS_ACTIONS, NOTIFICATION_ACTIONS } from '../actions/registry.ts'
import { UPLOADED } from '../files/upload.ts'
import { ERROR_ANSWERS, ERROR_SCHEMA, REFUSALS } from './errors.ts'
import { fieldsOf, objectOf } from './inputSchemas.ts'
import {
  DMS_ROUTES,
  enveloped,
  NOTIFICATION_ROUTES,
  PAGE,
  type Route,
  USER_ROUTES,
} from './plainRoutes.ts'
import { resultSchemas } from './resultSchemas.ts'
import {
  type Answer,
  asJson,
  type OpenApiDocument,
  type Operation,
  type Parameter,
  type Schema,
} from './spec.ts'

const PATH_PARAMETER = /:(\w+)/g

const capitalised = (name: string) => name.replace(/^./, (first) => first.toUpperCase())

const routesOf = (actions: Record<string, Action>, resultOf: (action: Action) => Schema): Route[] =>
  Object.entries(actions).map(([name, action]) => ({
    ...action,
    name,
    input: (id) => (action.csv ? action.input(id).extend(formatInput().shape) : action.input(id)),
    body: action.method === 'post' || action.method === 'put' ? ['application/json'] : undefined,
    headers:
      action === NOTIFICATION_ACTIONS.send
        ? { 'Idempotency-Key': 'A repeat with the same key gets the first answer' }
        : undefined,
    answers: {
      [action.status ?? 200]: {
        description: 'Done',
        content: { ...asJson(resultOf(action)), ...(action.csv && { 'text/csv': {} }) },
      },
    },
  }))

function describeRoute(payload: Payload, tag: string, route: Route): Operation {
  const { summary, security, body, headers = {}, input = noInput } = route
  const { fields, isStrict } = fieldsOf(payload, input)
  const inPath = [...route.path.matchAll(PATH_PARAMETER)].map(([, name = '']) => name)
  const others = fields.filter(({ name }) => !inPath.includes(name))
  const parameters = [
    ...inPath.map((name): Parameter => ({
      name,
      in: 'path',
      required: true,
      schema: fields.find((field) => field.name === name)?.schema ?? { type: 'string' },
    })),
    ...(body ? [] : others).map((field): Parameter => ({ ...field, in: 'query' })),
    ...Object.entries(headers).map(([name, description]): Parameter => ({
      name,
      in: 'header',
      description,
      schema: { type: 'string' },
    })),
  ]
  const requestBody = body &&
    others.length > 0 && {
      required: others.some(({ required }) => required),
      content: Object.fromEntries(
        body.map((type) => [type, { schema: objectOf(others, isStrict) }]),
      ),
    }
  const refusals = route.refusesWithPage
    ? { default: { ...PAGE, description: 'A page that gives the cause' } }
    : REFUSALS
  return {
    operationId: tag + capitalised(route.name),
    summary,
    tags: [tag],
    ...(security && { security }),
    parameters,
    ...(requestBody && { requestBody }),
    responses: { ...route.answers, ...refusals },
  }
}

const withoutBody = (answer: Answer): Answer =>
  '$ref' in answer
    ? { description: 'A refusal' }
    : { ...omit(answer, ['content']), description: answer.description }

const headOf = (get: Operation): Operation => ({
  ...get,
  operationId: `${get.operationId}Head`,
  summary: `${get.summary}: the headers alone`,
  responses: mapValues(get.responses, withoutBody),
})

function signInSchemes({ config, collections }: Payload, users: string) {
  const login = `${config.routes.api}/${users}/login`
  return {
    token: {
      type: 'http',
      scheme: 'bearer',
      bearerFormat: 'JWT',
      description: `The \`token\` that \`POST ${login}\` gives`,
    },
    cookie: { type: 'apiKey', in: 'cookie', name: `${config.cookiePrefix}-token` },
    ...(collections[users]?.config.auth.useAPIKey && {
      apiKey: {
        type: 'apiKey',
        in: 'header',
        name: 'Authorization',
        description: `\`${users} API-Key <key>\``,
      },
    }),
  }
}

function describe(payload: Payload): OpenApiDocument {
  const { config } = payload
  const { routes: prefixes, slugs } = settingsOf(payload)
  const { schemas, schemaOf } = resultSchemas(payload)
  const ofUsers = payload.collections[slugs.users]?.config.endpoints || []
  const mounted = new Set([
    ...config.endpoints.map(({ method, path }) => `${method} ${path}`),
    ...ofUsers.map(({ method, path }) => `${method} /${slugs.users}${path}`),
  ])

  const paths: OpenApiDocument['paths'] = {}
  function add(tag: string, prefix: string, routes: Route[]): void {
    for (const route of routes) {
      const path = prefix + route.path
      if (!mounted.has(`${route.method} ${path}`)) continue
      const operation = describeRoute(payload, tag, route)
      const item = (paths[config.routes.api + path.replaceAll(PATH_PARAMETER, '{$1}')] ??= {})
      item[route.method] = operation
      if (route.method === 'get' && mounted.has(`head ${path}`)) item.head = headOf(operation)
    }
  }
  // The upload routes refer to it by name.
  schemaOf(UPLOADED)
  add('dms', prefixes.dms, [
    ...routesOf(DMS_ACTIONS, ({ returns }) => schemaOf(returns)),
    ...DMS_ROUTES,
  ])
  add('notifications', prefixes.notifications, [
    ...routesOf(NOTIFICATION_ACTIONS, ({ returns }) => enveloped(schemaOf(returns))),
    ...NOTIFICATION_ROUTES,
  ])
  add('users', `/${slugs.users}`, USER_ROUTES)

  const signIn = signInSchemes(payload, slugs.users)
  return {
    openapi: '3.1.0',
    info: {
      title: 'Chancery',
      version: '1',
      description:
        "Documents and notifications. The collections have Payload's own routes, which are not described here.",
    },
    servers: [{ url: config.serverURL || '/' }],
    security: Object.keys(signIn).map((name) => ({ [name]: [] })),
    paths,
    components: {
      schemas: { ...schemas, Error: ERROR_SCHEMA },
      responses: ERROR_ANSWERS,
      securitySchemes: {
        ...signIn,
        bounceSignature: {
          type: 'apiKey',
          in: 'header',
          name: 'X-Chancery-Signature',
          description: '`sha256=` and the HMAC of the body under the bounce secret, in hex',
        },
      },
    },
  }
}

/** An OpenAPI 3.1 description of Chancery's routes, as this site has mounted them. */
export const describeApi = (payload: Payload): Promise<OpenApiDocument> =>
  Promise.resolve(payload).then(describe)
