import { createHash, timingSafeEqual } from 'node:crypto'
import fs from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'

import type { RequestHandler } from 'express'
import type { Payload } from 'payload'
import { siteFigures, withDatabaseLimits } from 'payload-plugin-chancery'
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client'

import { lastBackupAt } from '../backup/siteRecords.ts'
import { refuse } from '../guards/http.ts'
import type { HostSettings } from '../settings.ts'
import { routeNamer } from './routeName.ts'

/** Less than Prometheus waits, so that a stuck database does not hide the other figures. */
const DATABASE_PATIENCE_MS = 8000

export type Metrics = {
  observe: (request: { method: string; path: string; status: number }, seconds: number) => void
  serve: RequestHandler
}

/** The figures of one scrape. */
function snapshot() {
  const registry = new Registry()
  const about = (name: string, help: string, labelNames: string[] = []) => ({
    name: `chancery_${name}`,
    help,
    labelNames,
    registers: [registry],
  })
  return {
    registry,
    gauge: (...args: Parameters<typeof about>) => new Gauge(about(...args)),
    counter: (...args: Parameters<typeof about>) => new Counter(about(...args)),
  }
}

async function databaseFigures(payload: Payload): Promise<Registry> {
  const { queues, deliveries, denials, failedSignIns } = await siteFigures(payload)
  const { rows } = await payload.db.pool.query<{ open: number; max: number; bytes: number }>(
    `select (select sum(numbackends)::int from pg_stat_database) as open,
       current_setting('max_connections')::int as max, pg_database_size(current_database())::float8 as bytes`,
  )
  const { registry, gauge, counter } = snapshot()
  for (const { open, max, bytes } of rows) {
    gauge('database_connections', 'Connections to the Postgres server.').set(open)
    gauge('database_max_connections', 'Connections that Postgres allows.').set(max)
    gauge('database_size_bytes', 'The size of the database.').set(bytes)
  }
  const backedUpAt = await lastBackupAt(payload)
  if (backedUpAt)
    gauge('backup_age_seconds', 'The time since the last backup.').set(
      (Date.now() - backedUpAt) / 1000,
    )
  const depths = gauge('queue_depth', 'Work that is due.', ['queue'])
  const ages = gauge('queue_age_seconds', 'How long the oldest due work has waited.', ['queue'])
  for (const { queue, depth, ageSeconds } of queues) {
    depths.set({ queue }, depth)
    ages.set({ queue }, ageSeconds)
  }
  const ledger = gauge('deliveries', 'Deliveries in the ledger.', ['channel', 'status'])
  for (const { count, ...labels } of deliveries) ledger.set(labels, count)
  counter('denials_total', 'Refusals for lack of rights.').inc(denials)
  counter('failed_sign_ins_total', 'Sign-ins that failed.').inc(failedSignIns)
  return registry
}

async function currentFigures(payload: Payload, dataDirectory: string): Promise<Registry[]> {
  const { registry, gauge } = snapshot()
  const { totalCount, idleCount, waitingCount } = payload.db.pool
  const pool = gauge('pool_connections', "Connections in this process's pool.", ['state'])
  pool.set({ state: 'busy' }, totalCount - idleCount)
  pool.set({ state: 'idle' }, idleCount)
  gauge('pool_waiting', 'Queries that wait for a connection.').set(waitingCount)

  const { bavail, blocks, bsize } = await fs.statfs(dataDirectory)
  gauge('disk_free_bytes', 'Free space on the disk of DATA_DIR.').set(bavail * bsize)
  gauge('disk_size_bytes', 'The size of that disk.').set(blocks * bsize)

  const database = await Promise.race([
    withDatabaseLimits(() => databaseFigures(payload)).catch((err: unknown) =>
      payload.logger.error({ err }, 'The database gave no figures.'),
    ),
    sleep(DATABASE_PATIENCE_MS, undefined, { ref: false }),
  ])
  gauge('database_up', 'Whether the database gave its figures.').set(database ? 1 : 0)
  return database ? [registry, database] : [registry]
}

const digest = (text: string) => createHash('sha256').update(text).digest()

export function createMetrics(
  payload: Payload,
  { METRICS_TOKEN, DATA_DIR }: HostSettings,
): Metrics {
  if (!METRICS_TOKEN) {
    const message = 'Metrics are off. Set METRICS_TOKEN.'
    return { observe() {}, serve: (_req, res) => refuse(res, 404, 'metrics.off', message) }
  }
  const running = new Registry()
  collectDefaultMetrics({ register: running })
  const latency = new Histogram({
    name: 'chancery_request_duration_seconds',
    help: 'The time from a request to the last byte of its answer.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
    registers: [running],
  })
  const nameOf = routeNamer(payload)
  const expected = digest(`Bearer ${METRICS_TOKEN}`)

  return {
    observe: ({ method, path, status }, seconds) =>
      latency.observe({ method, route: nameOf(path), status }, seconds),
    async serve(req, res) {
      if (!timingSafeEqual(digest(req.get('authorization') ?? ''), expected)) {
        res.set('WWW-Authenticate', 'Bearer')
        return refuse(res, 401, 'auth.required', 'Send METRICS_TOKEN as a Bearer token.')
      }
      const all = Registry.merge([running, ...(await currentFigures(payload, DATA_DIR))])
      res.set({ 'Content-Type': all.contentType, 'Cache-Control': 'no-store' })
      res.end(await all.metrics())
    },
  }
}
