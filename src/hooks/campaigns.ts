import type { CollectionAfterChangeHook, CollectionBeforeChangeHook } from 'payload'

import {
  admitCampaign,
  admitCampaignChange,
  admitCampaignRemoval,
} from '../notifications/campaigns/admitCampaignWrite.ts'
import type { StoredCampaign } from '../notifications/campaigns/campaignInput.ts'
import { completeCampaign, settleCampaign } from '../notifications/campaigns/campaignLifecycle.ts'
import { admitWrites } from './admitWrites.ts'
import { written } from './written.ts'

export const admitCampaignWrites = admitWrites({
  create: admitCampaign,
  update: admitCampaignChange,
  delete: admitCampaignRemoval,
})

export const checkCampaign: CollectionBeforeChangeHook<StoredCampaign> = async ({
  data,
  originalDoc,
  req,
}) => ({
  ...data,
  ...(await completeCampaign(req, written(originalDoc, data))),
})

export const followCampaign: CollectionAfterChangeHook<StoredCampaign> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const before = operation === 'update' ? previousDoc : undefined
  await settleCampaign(req, before, written(before, { ...data, id: doc.id }))
}
