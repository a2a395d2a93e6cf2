import { ok, outcome } from '../../support/client.js'
import { makePdf, sha256 } from '../../support/files.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually } from '../../support/time.js'

const { site, mail } = useSiteWithMail()
const WEEK_MS = 7 * 86_400_000

async function fileAContract() {
  const role = await site.admin.create('roles', {
    name: `Records ${Math.random()}`,
    capabilities: ['createCabinets'],
  })
  const owner = await site.member({ roles: [role.id] }, { name: 'Owner' })
  const colleague = await site.member({}, { name: 'Colleague' })
  const pdf = await makePdf()
  const cabinet = await owner.add('cabinet', null, { name: 'Legal', visibility: 'public' })
  const uploaded = await owner.upload(cabinet, pdf, 'Contract.pdf', { visibility: 'private' })
  expect(uploaded.status).toBe(201)
  return { owner, colleague, pdf, cabinet, doc: uploaded.body.doc }
}

test('a document is filed, asked for, approved and downloaded until the grant ends', async () => {
  const { owner, colleague, pdf, cabinet, doc } = await fileAContract()
  expect(doc).toMatchObject({
    name: 'Contract.pdf',
    kind: 'document',
    owner: owner.id,
    fileType: 'application/pdf',
    fileSize: pdf.length,
    checksum: sha256(pdf),
    version: 1,
  })

  const listing = await colleague.items(cabinet)
  expect(listing.items).toEqual([
    { id: doc.id, name: 'Contract.pdf', kind: 'document', locked: true },
  ])
  expect((await colleague.download(doc)).status).toBe(403)

  const asked = await colleague.ask(doc)
  expect(asked.status).toBe(201)
  const request = asked.body.doc
  const question = await mail.waitFor(owner)
  expect(question.subject).toBe('Colleague asks for access to "Contract.pdf"')
  expect(question.text).toContain('For the audit')
  expect(question.html).toContain('href="http://site.test/admin/requests"')

  const { doc: approved } = ok(await owner.answer(request, 'approve', { responseNote: 'Go ahead' }))
  expect(approved).toMatchObject({ status: 'approved', respondedBy: owner.id })
  expect(Date.parse(approved.expiresAt) - Date.parse(approved.respondedAt)).toBe(WEEK_MS)
  expect((await mail.waitFor(colleague, /approved/)).text).toContain('Go ahead')

  expect(ok(await colleague.download(doc)).equals(pdf)).toBe(true)
  expect(ok(await colleague.get(`/dms/permissions/${doc.id}`)).reasons).toEqual([
    expect.objectContaining({
      source: 'userGrant',
      level: 'download',
      node: doc.id,
      expiresAt: approved.expiresAt,
    }),
  ])

  for (const table of ['access_permissions', 'access_requests']) {
    await site.sql(
      `update ${table} set expires_at = expires_at - interval '7 days' where node_id = $1`,
      [doc.id],
    )
  }
  expect(outcome(await colleague.get(`/dms/documents/${doc.id}/download`))).toBe(
    '403 access.denied',
  )

  await eventually(async () => {
    const query = { 'where[node][equals]': doc.id, sort: 'id', depth: 0, limit: 50 }
    const { docs } = ok(await owner.get('/audit-logs', query))
    expect(docs.map(({ action, actor }) => [action, actor]).sort()).toEqual(
      [
        ['node.upload', owner.id],
        ['access.denied', colleague.id],
        ['request.create', colleague.id],
        ['request.approve', owner.id],
        ['permission.grant', owner.id],
        ['node.download', colleague.id],
        ['access.denied', colleague.id],
        ['request.expire', null],
      ].sort(),
    )
  })
  expect(ok(await site.admin.get('/dms/audit/verify'))).toMatchObject({ ok: true, firstBad: null })
  expect(mail.mailTo(owner)).toHaveLength(1)
})

test('the same story runs over GraphQL', async () => {
  const { owner, colleague, pdf, cabinet, doc } = await fileAContract()
  const listing = `query ($parent: Int) {
    dmsItems(parent: $parent) { totalDocs breadcrumbs { name } items { name locked fileSize } } }`
  const list = async () => (await colleague.graphql(listing, { parent: cabinet.id })).data.dmsItems

  expect(await list()).toEqual({
    totalDocs: 1,
    breadcrumbs: [{ name: 'Legal' }],
    items: [{ name: 'Contract.pdf', locked: true, fileSize: null }],
  })
  const refused = await colleague.graphql(`{ Node(id: ${doc.id}) { name } }`)
  expect(refused.errors[0].extensions).toMatchObject({ code: 'access.denied', statusCode: 403 })

  const asked = await colleague.graphql(`mutation {
    dmsRequestAccess(documentId: ${doc.id}, requestedLevel: "edit", duration: "30d", justification: "To sign") {
      doc { id status node { name } } } }`)
  const request = asked.data.dmsRequestAccess.doc
  expect(request).toMatchObject({ status: 'pending', node: null })
  await mail.waitFor(owner)

  const approved = await owner.graphql(`mutation {
    dmsApproveRequest(id: ${request.id}, level: "download", duration: "7d") { doc { status user { name } } } }`)
  expect(approved).toEqual({
    data: { dmsApproveRequest: { doc: { status: 'approved', user: { name: 'Colleague' } } } },
  })

  expect((await list()).items).toEqual([
    { name: 'Contract.pdf', locked: false, fileSize: pdf.length },
  ])
  const { data } = await colleague.graphql(`{
    dmsDocument(id: ${doc.id}) { doc { checksum abilities { download edit } } }
    dmsPermissions(id: ${doc.id}) { reasons { source level } } }`)
  expect(data).toEqual({
    dmsDocument: { doc: { checksum: sha256(pdf), abilities: { download: true, edit: false } } },
    dmsPermissions: { reasons: [{ source: 'userGrant', level: 'download' }] },
  })
  expect(ok(await colleague.download(doc)).equals(pdf)).toBe(true)
  expect(await site.admin.graphql('{ dmsVerifyAudit { ok } }')).toEqual({
    data: { dmsVerifyAudit: { ok: true } },
  })
})
