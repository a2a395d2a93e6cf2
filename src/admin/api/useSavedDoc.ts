import { useDocumentInfo } from '@payloadcms/ui'

/** The record of this edit page as it was last saved, or undefined on a create page. */
export function useSavedDoc<Doc>(): Doc | undefined {
  const { id, data } = useDocumentInfo()
  return id === undefined ? undefined : ({ ...data, id } as Doc)
}
