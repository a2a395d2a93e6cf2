import { sha256 } from '../tests/support/files.js'

/** No answer in this time counts as a hang. */
const HANG_MS = 90_000

function encode(body) {
  if (body === undefined || body instanceof FormData) return { body, type: {} }
  return { body: JSON.stringify(body), type: { 'Content-Type': 'application/json' } }
}

async function exchange(url, { token, method = 'POST', path, body: given }) {
  const { body, type } = encode(given)
  let response
  try {
    response = await fetch(`${url}/api${path}`, {
      method,
      headers: { ...type, ...(token && { Authorization: `JWT ${token}` }) },
      body,
      signal: AbortSignal.timeout(HANG_MS),
    })
    const bytes = Buffer.from(await response.arrayBuffer())
    const isJson = response.headers.get('content-type')?.includes('json')
    const result = isJson ? JSON.parse(bytes) : { checksum: sha256(bytes) }
    if (response.ok) return { outcome: 'ok', result }
    const [{ code, message } = {}] = result.errors ?? []
    return { outcome: `${response.status} ${code ?? message}` }
  } catch (error) {
    if (error.name === 'TimeoutError') return { outcome: 'hang' }
    return { outcome: response?.ok ? 'broken off' : 'no connection' }
  }
}

export const explains = ({ outcomes, outcomesFor }, { kind, outcome }) =>
  [...outcomes, ...(outcomesFor?.[kind] ?? [])].includes(outcome)

/**
 * Makes one request, notes its answer, and gives the body if it succeeded. The load asks only for
 * what is allowed, so any other answer must be one that a fault in force explains.
 */
export async function request({ site, journal }, { kind, accepts = () => true, ...call }) {
  const [faultsBefore, startedAt] = [[...journal.faults], performance.now()]
  const answer = await exchange(site.url, { token: site.admin.token, ...call })
  const outcome = answer.result && !accepts(answer.result) ? 'wrong content' : answer.outcome
  const isAcknowledged = outcome === 'ok'
  const faults = [...faultsBefore, ...journal.faults]
  const isExpected = isAcknowledged || faults.some((fault) => explains(fault, { kind, outcome }))
  const ms = performance.now() - startedAt
  journal.answers.push({ kind, outcome, isAcknowledged, isExpected, startedAt, ms })
  return isAcknowledged ? answer.result : undefined
}
