// Payload writes back the whole user whatever it changes, and often has read it without a lock: on
// signing in and out, refreshing, resetting a password, verifying an address, and in a bulk update.
// That would undo whatever was changed in between, and most of these writes run no hook.
import { isDeepStrictEqual } from 'node:util'

import type { PostgresAdapter } from '@payloadcms/db-postgres'
import {
  AuthenticationError,
  commitTransaction,
  createLocalReq,
  initTransaction,
  killTransaction,
  type PayloadRequest,
} from 'payload'

import { toId } from '../core/ids.ts'
import { isRecord } from '../core/input.ts'
import { omit } from '../core/objects.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { findRecord, lockRow } from '../db/records.ts'
import { sessionOf } from '../db/sql.ts'
import { takeMembershipWrite } from '../hooks/membershipWrites.ts'
import type { Patch } from './patch.ts'

type Session = { id: string }
type User = Record<string, unknown> & { sessions?: Session[] }

const sessionIn = ({ sessions }: User, { id }: Session) => sessions?.find((each) => each.id === id)

/** `current`, with the changes that lead from `read` to `written`. */
function rebased(read: User, written: User, current: User): User {
  const changes = Object.entries(written).filter(
    ([field, value]) => !isDeepStrictEqual(value, read[field]),
  )
  const user: User = { ...current, ...Object.fromEntries(changes) }
  // A new password ends every session, also one that began in between.
  if (!written.sessions || user.hash !== current.hash)
    return { ...user, sessions: written.sessions ?? current.sessions }

  const added = written.sessions.filter((session) => !sessionIn(read, session))
  // The password that was checked is no longer the account's.
  if (added.length > 0 && read.hash !== current.hash) throw new AuthenticationError()
  const kept = (current.sessions ?? []).flatMap((session) => {
    const [before, after] = [sessionIn(read, session), sessionIn(written, session)]
    return isDeepStrictEqual(before, after) ? session : ((before && after) ?? [])
  })
  return { ...user, sessions: [...kept, ...added] }
}

/**
 * A write of a whole user leaves the membership alone, unless it was allowed. If the user came from
 * `findOne`, the write also locks the row, and changes only what its caller changed.
 */
function writeOnlyUserChanges(adapter: PostgresAdapter): void {
  const { payload } = adapter
  const findOne = adapter.findOne.bind(adapter)
  const updateOne = adapter.updateOne.bind(adapter)
  // Keyed by the membership group, which Payload's shallow copies of a user all share.
  const asRead = new WeakMap<object, User>()

  adapter.findOne = async <T extends { id: Id }>(args: Parameters<typeof findOne>[0]) => {
    const found = await findOne<T>(args)
    const user: User | null = found
    if (args.collection === slugsOf(payload).users && isRecord(user?.chancery))
      asRead.set(user.chancery, structuredClone(user))
    return found
  }

  adapter.updateOne = async (args) => {
    const { collection, data, id } = args
    if (collection !== slugsOf(payload).users || !('createdAt' in data))
      return updateOne(args) as Promise<unknown>

    const caller = args.req as PayloadRequest | undefined
    const isAllowed =
      caller?.payloadDataLoader && takeMembershipWrite(caller, toId(payload, collection, id))
    const write = (user: User, req = args.req): Promise<unknown> =>
      updateOne({ ...args, req, data: isAllowed ? user : omit(user, ['chancery']) })

    const group: unknown = data.chancery
    const read = isRecord(group) ? asRead.get(group) : undefined
    if (!read || id === undefined) return write(data)

    const hasTransaction = await sessionOf({ payload, transactionID: args.req?.transactionID })
    const req = hasTransaction ? (args.req as PayloadRequest) : await createLocalReq({}, payload)
    const isOurs = await initTransaction(req)
    try {
      await lockRow({ payload, transactionID: req.transactionID }, collection, id)
      const current = await findRecord<User & { id: Id }>({ ...req, payload }, collection, id)
      // The write would bring a deleted user back.
      if (!current) throw new AuthenticationError()
      const result = await write(rebased(read, data, current), req)
      if (isOurs) await commitTransaction(req)
      return result
    } catch (error) {
      if (isOurs) await killTransaction(req)
      throw error
    }
  }
}

export const staleUserWrites: Patch = {
  needs: ['findOne', 'updateOne'],
  onAdapter: writeOnlyUserChanges,
}
