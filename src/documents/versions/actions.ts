import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { oneNode, versionNumber, versionOptions } from '../../core/actions/inputs.ts'
import { NODE_RESULT } from '../../core/actions/results.ts'
import { ints, list, object, strings } from '../../core/actions/shapes.ts'
import type { IdSchemaFor } from '../../core/input.ts'
import { diffVersions, listVersions } from './history.ts'
import { restoreVersion as restoreOldVersion } from './newVersion.ts'

const VERSION = object('Version', {
  version: 'int',
  minor: 'boolean',
  createdBy: 'id',
  fileSize: 'float',
  ...strings('note', 'createdByName', 'createdAt', 'fileName', 'fileType', 'checksum'),
})

export const versions = defineAction(
  {
    method: 'get',
    path: nodePath('versions'),
    summary: 'List the versions of an item',
    returns: object('Versions', { versions: list(VERSION) }),
    input: oneNode,
  },
  listVersions,
)

export const restoreVersion = defineAction(
  {
    method: 'post',
    path: nodePath('versions/:version/restore'),
    summary: 'Bring an earlier version back',
    returns: NODE_RESULT,
    input: (id: IdSchemaFor) => oneNode(id).extend({ version: versionNumber, ...versionOptions }),
  },
  restoreOldVersion,
)

export const diff = defineAction(
  {
    method: 'get',
    path: nodePath('diff'),
    summary: 'Compare two versions of a note',
    returns: object('Diff', {
      ...ints('from', 'to'),
      changes: list(object('Change', strings('type', 'text'))),
    }),
    input: (id: IdSchemaFor) =>
      oneNode(id).extend({ from: versionNumber.optional(), to: versionNumber.optional() }),
  },
  diffVersions,
)
