import type { CollectionAfterChangeHook, CollectionBeforeChangeHook } from 'payload'

import type { StoredCampaign } from '../notifications/campaigns/campaignInput.ts'
import {
  afterCampaignWritten,
  prepareCampaign,
} from '../notifications/campaigns/campaignLifecycle.ts'
import {
  checkCampaignCreate,
  checkCampaignDelete,
  checkCampaignUpdate,
} from '../notifications/campaigns/checkCampaignWrite.ts'
import { checkWrites } from './checkWrites.ts'
import { recordAfterWrite } from './recordAfterWrite.ts'

export const checkCampaignWrites = checkWrites({
  create: checkCampaignCreate,
  update: checkCampaignUpdate,
  delete: checkCampaignDelete,
})

export const beforeCampaignChange: CollectionBeforeChangeHook<StoredCampaign> = async ({
  data,
  originalDoc,
  req,
}) => ({
  ...data,
  ...(await prepareCampaign(req, recordAfterWrite(originalDoc, data))),
})

export const afterCampaignChange: CollectionAfterChangeHook<StoredCampaign> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const before = operation === 'update' ? previousDoc : undefined
  await afterCampaignWritten(req, before, recordAfterWrite(before, { ...data, id: doc.id }))
}
