import type { Payload } from 'payload'
import { z } from 'zod'

import {
  clearable,
  flag,
  instant,
  jsonObject,
  label,
  listOf,
  oneOf,
  reference,
  text,
  wholeNumber,
} from '../../core/input.ts'
import { slugsOf } from '../../core/settings.ts'
import { KINDS, NODE_STATUSES, VISIBILITIES } from '../../core/vocabulary.ts'
import { weakMemo } from '../../core/weakMemo.ts'

export const MAX_NOTE_LENGTH = 1_000_000
const MAX_TAGS = 100

export const nodeName = label(255)

/** Fields that only Chancery writes. Forms send them back, so they are ignored and not refused. */
export const DERIVED_FIELDS = [
  'id',
  'createdAt',
  'updatedAt',
  'createdBy',
  'personalFor',
  'effectiveVisibility',
  'abilities',
  'locked',
  'version',
  'revision',
  'contentHtml',
  'file',
  'fileName',
  'fileSize',
  'fileType',
  'checksum',
  'indexStatus',
  'indexNote',
  'retentionAnnouncedAt',
]

export const nodeInput = weakMemo('nodeInput', (payload: Payload) => {
  const { nodes, users, departments } = slugsOf(payload)
  const tags = listOf(label(100), 'strings', MAX_TAGS)
  const update = z
    .object({
      name: nodeName,
      kind: oneOf(KINDS),
      parent: clearable(reference(payload, nodes)),
      order: clearable(z.number({ error: 'must be a number' })),
      description: text(1000).nullable(),
      tags: tags.nullable().transform((values) => [...new Set(values)]),
      category: clearable(label(255)),
      status: oneOf(NODE_STATUSES),
      department: clearable(reference(payload, departments)),
      metadata: clearable(jsonObject),
      isTemplate: flag,
      owner: clearable(reference(payload, users)),
      visibility: oneOf(VISIBILITIES),
      inheritPermissions: flag,
      retainUntil: clearable(instant),
      legalHold: flag,
      content: text(MAX_NOTE_LENGTH).nullable(),
      draftContent: text(MAX_NOTE_LENGTH).nullable(),
      versionNote: text(1000).nullable(),
      minor: flag.nullable(),
      deletedAt: clearable(instant),
      baseRevision: clearable(wholeNumber(0, Number.MAX_SAFE_INTEGER)),
    })
    .partial()
  return { update, create: update.extend({ name: nodeName, kind: oneOf(KINDS) }) }
})

export type NodeInput = z.output<ReturnType<typeof nodeInput>['update']>
