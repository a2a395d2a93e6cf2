// The types of the `pg` that Payload's adapter brings, which need not be the host's.
import type { PostgresAdapter } from '@payloadcms/db-postgres'

export type Pool = PostgresAdapter['pool']
export type PoolConfig = PostgresAdapter['poolOptions']
export type Client = InstanceType<PostgresAdapter['pg']['Client']>
