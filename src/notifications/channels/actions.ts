import { z } from 'zod'

import { authorizeComposing } from '../../access/notificationRules.ts'
import { requireMember } from '../../access/refusals.ts'
import { defineAction } from '../../core/actions/defineAction.ts'
import { noInput } from '../../core/actions/inputs.ts'
import { list, object } from '../../core/actions/shapes.ts'
import { oneOf } from '../../core/input.ts'
import { settingsOf } from '../../core/settings.ts'
import { DEVICE_PLATFORMS } from '../../core/vocabulary.ts'
import { configuredChannel } from './channels.ts'
import { dropDevice, registerDevice } from './devices.ts'

const DEVICE = object('Device', { token: 'string' })

const token = z
  .string({ error: 'is required' })
  .regex(/^[\x21-\x7e]{1,2000}$/, 'must be a registration token')

export const channels = defineAction(
  {
    method: 'get',
    path: '/channels',
    summary: 'List the channels',
    returns: list(object('Channel', { name: 'string', isConfigured: 'boolean' })),
    input: noInput,
  },
  async (req) => {
    await authorizeComposing(req)
    return settingsOf(req.payload).channels.map(({ name }) => ({
      name,
      isConfigured: configuredChannel(req.payload, name) !== undefined,
    }))
  },
)

export const addDevice = defineAction(
  {
    method: 'post',
    path: '/devices',
    summary: 'Register a device for push',
    returns: DEVICE,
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
    returns: DEVICE,
    input: () => z.object({ token }),
  },
  async (req, device) => {
    await dropDevice(req, device.token, (await requireMember(req)).id)
    return device
  },
)
