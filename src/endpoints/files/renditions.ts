import type { PayloadHandler, PayloadRequest } from 'payload'
import type { z } from 'zod'

import { oneNode, oneVersion, pageNumber } from '../../core/actions/inputs.ts'
import type { IdSchemaFor } from '../../core/input.ts'
import type { Picture } from '../../documents/preview/rendition.ts'
import {
  showAttachment,
  showPreview,
  showPrintable,
  showThumbnail,
} from '../../documents/preview/showNode.ts'
import { nodeName } from '../../documents/tree/nodeInput.ts'
import { parseMemberInput } from '../actions/callAction.ts'
import { queryOf } from '../http.ts'

const INERT = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'"

const shownBy =
  <Input extends z.ZodObject>(
    input: (id: IdSchemaFor) => Input,
    show: (req: PayloadRequest, wanted: z.output<Input>) => Promise<Picture & { pages?: number }>,
  ): PayloadHandler =>
  async (req) => {
    const { bytes, type, pages, version } = await show(
      req,
      await parseMemberInput(req, input, { ...queryOf(req), ...req.routeParams }),
    )
    return new Response(new Uint8Array(bytes), {
      headers: {
        'Content-Type': type,
        'Cache-Control': 'private, no-store',
        // Browsers will not show a PDF in a sandbox, and ours holds only pictures.
        'Content-Security-Policy':
          type === 'application/pdf'
            ? "frame-ancestors 'self'"
            : `${INERT}; sandbox allow-same-origin allow-modals allow-popups`,
        'Referrer-Policy': 'no-referrer',
        'X-Content-Type-Options': 'nosniff',
        ...(pages && { 'X-Page-Count': String(pages) }),
        'X-Version': String(version),
      },
    })
  }

export const oneAttachment = (id: IdSchemaFor) => oneNode(id).extend({ name: nodeName })
export const onePage = (id: IdSchemaFor) => oneVersion(id).extend({ page: pageNumber.optional() })

export const preview = shownBy(onePage, showPreview)
export const print = shownBy(onePage, showPrintable)
export const thumbnail = shownBy(onePage, showThumbnail)
export const attachment = shownBy(oneAttachment, showAttachment)
