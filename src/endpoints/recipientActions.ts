// What every member can do with their own notifications. Every export of this file is an action.
import { z } from 'zod'

import { requireMember } from '../access/refusals.ts'
import { type IdIn, listOf, oneOf, yesOrNo } from '../core/input.ts'
import { DEVICE_PLATFORMS } from '../core/vocabulary.ts'
import { listCategories } from '../notifications/catalogue/lookUp.ts'
import { dropDevice, registerDevice } from '../notifications/channels/devices.ts'
import {
  changePreferences,
  preferencesInput,
  readPreferences,
  respellPreferences,
} from '../notifications/consent/preferences.ts'
import { markRead, readInbox } from '../notifications/inbox/inbox.ts'
import { defineAction } from './actions/callAction.ts'
import { noInput, paging } from '../core/actions/inputs.ts'

const token = z
  .string({ error: 'is required' })
  .regex(/^[\x21-\x7e]{1,2000}$/, 'must be a registration token')

export const categories = defineAction(
  {
    method: 'get',
    path: '/categories',
    summary: 'List the categories',
    returns: 'Categories',
    input: noInput,
  },
  async (req) =>
    (await listCategories(req)).map(({ name, value, description, essential }) => ({
      label: name,
      value,
      description,
      essential: essential === true,
    })),
)

export const inbox = defineAction(
  {
    method: 'get',
    path: '/inbox',
    summary: "List the caller's notifications",
    returns: 'Inbox',
    input: () =>
      z.object({
        ...paging,
        unread: yesOrNo.optional(),
        fromCampaigns: yesOrNo.optional(),
      }),
  },
  readInbox,
)

export const markAsRead = defineAction(
  {
    method: 'post',
    path: '/inbox/read',
    summary: 'Mark notifications as read',
    returns: 'Inbox',
    input: (id: IdIn) => z.object({ ids: listOf(id('deliveries'), 'ids', 1000).nullish() }),
  },
  async (req, { ids }) => {
    await markRead(req, ids)
    return readInbox(req, { page: 1, limit: 50 })
  },
)

export const preferences = defineAction(
  {
    method: 'get',
    path: '/preferences',
    summary: "Get the caller's preferences",
    returns: 'Preferences',
    input: noInput,
  },
  async (req) => readPreferences(req, (await requireMember(req)).id),
)

// Strict, since an opt-out under a mistyped name must not be dropped without a word.
export const setPreferences = defineAction(
  {
    method: 'put',
    path: '/preferences',
    summary: "Change the caller's preferences",
    returns: 'Preferences',
    respell: respellPreferences,
    input: () => preferencesInput.strict(),
  },
  async (req, changes) => changePreferences(req, (await requireMember(req)).id, () => changes),
)

export const addDevice = defineAction(
  {
    method: 'post',
    path: '/devices',
    summary: 'Register a device for push',
    returns: 'Device',
    input: () => z.object({ token, platform: oneOf(DEVICE_PLATFORMS).default('web') }),
  },
  async (req, device) => {
    await registerDevice(req, { ...device, user: (await requireMember(req)).id })
    return { token: device.token }
  },
)

export const removeDevice = defineAction(
  {
    method: 'delete',
    path: '/devices',
    summary: 'Remove a device',
    returns: 'Device',
    input: () => z.object({ token }),
  },
  async (req, device) => {
    await dropDevice(req, device.token, (await requireMember(req)).id)
    return device
  },
)
