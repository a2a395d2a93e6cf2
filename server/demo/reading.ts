import type { Payload } from 'payload'
import { getChancery } from 'payload-plugin-chancery'

import type { Directory } from './people.ts'

/** The crews are asked to read the safety manual, and some have. */
export async function askToRead(payload: Payload, idOf: Directory): Promise<void> {
  const chancery = getChancery(payload)
  const { items } = await chancery.items(idOf('maren'), {
    path: '/Quality and safety',
    search: 'Safety manual',
  })
  for (const { id } of items) {
    const dueAt = new Date(Date.now() + 14 * 86_400_000)
    const message = 'Lifeboat drills are now every two weeks.'
    await chancery.requestAcknowledgements(idOf('maren'), { id, dueAt, message })
    for (const reader of ['tomas', 'lena'] as const) {
      await chancery.document(idOf(reader), { id })
      await chancery.acknowledge(idOf(reader), { id, version: 2 })
    }
  }
}
