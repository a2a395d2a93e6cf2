'use client'
import { DefaultListView } from '@payloadcms/ui'
import type { ListViewClientProps } from 'payload'

/** A request is made from its item and answered on its own page, so this list only reads. */
export const RequestList = (props: ListViewClientProps) => (
  <DefaultListView {...props} hasCreatePermission={false} disableBulkEdit />
)
