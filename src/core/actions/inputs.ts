// Parts of the input that several routes share.
import { z } from 'zod'

import { type IdSchemaFor, oneOf, text, wholeNumber, yesOrNo } from '../input.ts'

const MAX_PATH_LENGTH = 30_000

export const noInput = () => z.object({})

export const oneNode = (id: IdSchemaFor) => z.object({ id: id('nodes') })

export const oneUser = (id: IdSchemaFor) => z.object({ id: id('users') })

export const location = (id: IdSchemaFor) =>
  z.object({ parent: id('nodes').nullish(), path: text(MAX_PATH_LENGTH).optional() })

export const versionNumber = wholeNumber(1, 2 ** 31 - 1)

export const oneVersion = (id: IdSchemaFor) =>
  oneNode(id).extend({ version: versionNumber.optional() })

export const formatInput = () => z.object({ format: oneOf(['json', 'csv']).default('json') })

export const pageNumber = wholeNumber(1, 1_000_000)

export const paging = { page: pageNumber.default(1), limit: wholeNumber(1, 1000).default(50) }

export const versionOptions = {
  note: text(1000).nullish(),
  minor: yesOrNo.nullish(),
  baseRevision: wholeNumber(0, Number.MAX_SAFE_INTEGER).nullish(),
}
