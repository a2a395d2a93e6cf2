// Types from Payload's adapter, whose `pg` need not be the host's.
import type { PostgresAdapter } from '@payloadcms/db-postgres'

export type Pool = PostgresAdapter['pool']
export type PoolConfig = PostgresAdapter['poolOptions']
export type Client = InstanceType<PostgresAdapter['pg']['Client']>
export type SchemaHook = PostgresAdapter['afterSchemaInit'][number]
