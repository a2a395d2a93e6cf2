import { DefaultListView } from '@payloadcms/ui'
import type { ListViewClientProps } from 'payload'

/** For records that are made and changed on Chancery's own screens. */
export const PlainList = (props: ListViewClientProps) => (
  <DefaultListView {...props} hasCreatePermission={false} disableBulkEdit />
)
