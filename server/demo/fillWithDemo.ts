import type { Payload } from 'payload'
import { getChancery } from 'payload-plugin-chancery'

import { randomSecret } from '../secrets.ts'
import { createDocuments } from './documents.ts'
import { createPeople, USERNAMES } from './people.ts'
import { askToRead } from './reading.ts'

async function isEmpty(payload: Payload): Promise<boolean> {
  const users = await payload.count({ collection: 'users' })
  const nodes = await payload.count({
    collection: 'nodes',
    trash: true,
    where: { personalFor: { exists: false } },
  })
  return users.totalDocs <= 1 && nodes.totalDocs === 0
}

/** Fills an empty site with a made-up ferry company. */
export async function fillWithDemo(payload: Payload): Promise<void> {
  if (!(await isEmpty(payload)))
    return console.log(
      'This site has data already, so the demo was not added. Give it a DATA_DIR of its own.',
    )
  const password = randomSecret(12)
  const idOf = await createPeople(payload, password)
  await createDocuments(payload, idOf)
  await askToRead(payload, idOf)
  await getChancery(payload).notifications.send(idOf('amara'), {
    title: 'The new safety manual',
    category: 'marketing',
    channels: ['email', 'inApp'],
    audienceType: 'all',
    emailSubject: 'The new safety manual is out',
    emailContent:
      '<p>Hello {{first_name}},</p><p>From January, each crew drills with the lifeboat every two weeks.</p>',
  })
  console.log(
    `Added the demo. Sign in as one of ${USERNAMES.join(', ')}.\n  Demo password: ${password}`,
  )
}
