import { useAuth } from '@payloadcms/ui'

import { usePanel } from './usePanel.tsx'

/** What the signed-in user is to Chancery, read off the access that the server reported for them. */
export function useOwnRights() {
  const { slugs, parts } = usePanel()
  const collections = useAuth().permissions?.collections ?? {}
  const isAdmin = Boolean(collections[slugs.roles]?.create)
  return {
    isMember: Boolean(collections[slugs.roles]?.read),
    isAdmin,
    keepsDocuments: isAdmin && parts.documents,
    keepsNotifications: isAdmin && parts.notifications,
    canSendCampaigns: Boolean(collections[slugs.campaigns]?.create),
    // Other members get a filter in place of `true`: the entries of what they can share.
    canReadAudit: collections[slugs.auditLogs]?.read === true,
  }
}

export type OwnRights = ReturnType<typeof useOwnRights>
