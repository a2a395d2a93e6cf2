import { useAuth } from '@payloadcms/ui'

import { usePanel } from '../PanelProvider/index.tsx'

/** What the signed-in user is to Chancery, read off the access that the server reported for them. */
export function useStanding() {
  const { slugs } = usePanel()
  const collections = useAuth().permissions?.collections ?? {}
  return {
    isMember: Boolean(collections[slugs.categories]?.read),
    isAdmin: Boolean(collections[slugs.categories]?.create),
    canSendCampaigns: Boolean(collections[slugs.campaigns]?.create),
    // Other members get a filter in place of `true`: the entries of what they can share.
    canReadAudit: collections[slugs.auditLogs]?.read === true,
  }
}

export type Standing = ReturnType<typeof useStanding>
