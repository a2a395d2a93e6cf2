import type { Payload } from 'payload'
import { getChancery } from 'payload-plugin-chancery'

import { csv, deckPlan, docx, pdf } from './files.ts'
import type { Directory, Person } from './people.ts'
import * as TEXTS from './texts.ts'

type Id = number | string
type Fields = Record<string, unknown>

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString()

export async function createDocuments(payload: Payload, idOf: Directory): Promise<void> {
  const chancery = getChancery(payload)
  const create = async (by: Person, collection: string, data: Fields) => {
    const user = await payload.findByID({ collection: 'users', id: idOf(by), depth: 0 })
    const write = { collection, data, depth: 0, user: { ...user, collection: 'users' } }
    return (await payload.create(write)).id
  }
  const add = (by: Person, kind: string, name: string, parent: Id | null, fields?: Fields) =>
    create(by, 'nodes', { kind, name, parent, owner: idOf(by), ...fields })
  const upload = async (
    by: Person,
    parent: Id,
    fileName: string,
    bytes: Uint8Array | Promise<Uint8Array>,
    metadata?: Fields,
  ) =>
    (await chancery.upload(idOf(by), { parent, fileName, content: await bytes, metadata })).doc.id
  const grant = (by: Person, node: Id, level: string, to: Fields) =>
    create(by, 'access-permissions', { node, level, ...to })

  const company = await add('amara', 'cabinet', 'Company', null, { visibility: 'public' })
  const policies = await add('amara', 'folder', 'Policies', company)
  const forms = await add('amara', 'folder', 'Forms', company)
  const handbook = await upload(
    'amara',
    policies,
    'Staff handbook.pdf',
    pdf('Staff handbook', TEXTS.HANDBOOK),
    { status: 'approved', tags: ['policy'] },
  )
  await upload(
    'amara',
    forms,
    'Incident report.docx',
    docx('Incident report', TEXTS.INCIDENT_FORM),
    { isTemplate: true },
  )
  await upload(
    'amara',
    company,
    'Winter timetable.csv',
    csv('From,To,First,Last', 'Northquay,Skarvøy,06:15,22:45', 'Skarvøy,Northquay,07:00,23:30'),
  )
  const salaries = await upload(
    'amara',
    company,
    'Salary bands.csv',
    csv('Band,From,To', 'Deck,38000,47000', 'Officer,56000,74000'),
    { visibility: 'private' },
  )

  const quality = await add('maren', 'cabinet', 'Quality and safety', null)
  await grant('maren', quality, 'edit', { department: idOf('Quality') })
  await grant('maren', quality, 'view', { department: idOf('Operations') })
  const audits = await add('maren', 'folder', 'Audits', quality)
  await add('maren', 'folder', 'Certificates', quality)
  await add('maren', 'folder', 'Investigations', quality, {
    inheritPermissions: false,
    legalHold: true,
  })
  const manual = await upload(
    'maren',
    quality,
    'Safety manual.pdf',
    pdf('Safety manual', TEXTS.safetyManual('once a month')),
    {
      description: 'How we keep passengers, crew and the sea from harm.',
      tags: ['policy', 'safety'],
    },
  )
  const content = await pdf('Safety manual', TEXTS.safetyManual('every two weeks'))
  await chancery.addVersion(idOf('tomas'), {
    id: manual,
    fileName: 'Safety manual.pdf',
    content,
    note: 'Drills every two weeks',
  })
  await upload('maren', audits, 'Internal audit.pdf', pdf('Internal audit', TEXTS.AUDIT_REPORT), {
    status: 'approved',
    retainUntil: inDays(3650),
  })
  await upload('tomas', quality, 'Car deck plan.png', deckPlan())
  await upload(
    'tomas',
    quality,
    'Drill log.csv',
    csv('Vessel,Drill,Minutes', 'Tern,Lifeboat,7', 'Eider,Lifeboat,9', 'Puffin,Fire,5'),
  )
  const minutes = await add('tomas', 'note', 'Safety meeting', quality, { content: TEXTS.MINUTES })
  await upload('tomas', minutes, 'deck.png', deckPlan())

  const finance = await add('yuki', 'cabinet', 'Finance', null)
  const contracts = await add('yuki', 'drawer', 'Contracts', finance)
  const fuel = await upload(
    'yuki',
    contracts,
    'Fuel supply.docx',
    docx('Fuel supply contract', TEXTS.FUEL_CONTRACT),
    { category: 'Contract' },
  )
  await grant('yuki', fuel, 'download', { user: idOf('maren'), expiresAt: inDays(14) })

  await chancery.requestAccess(idOf('idris'), {
    documentId: manual,
    requestedLevel: 'print',
    duration: '30d',
    justification: 'The bridge needs a paper copy.',
  })
  await chancery.requestAccess(idOf('yuki'), {
    documentId: salaries,
    requestedLevel: 'download',
    duration: '7d',
    justification: "For next year's budget.",
  })
  for (const id of [handbook, minutes, manual]) await chancery.document(idOf('maren'), { id })
  await chancery.addFavourite(idOf('maren'), { id: manual })
}
