import { JsonField as JsonField_c855896595047a7924ee2f809b5391da } from 'payload-plugin-chancery/client'
import { CollectionCards as CollectionCards_f9c02e79a4aed9a3924487c0cd4cafb1 } from '@payloadcms/next/rsc'

/** @type import('payload').ImportMap */
export const importMap = {
  "payload-plugin-chancery/client#JsonField": JsonField_c855896595047a7924ee2f809b5391da,
  "@payloadcms/next/rsc#CollectionCards": CollectionCards_f9c02e79a4aed9a3924487c0cd4cafb1
}
