import { flattenTopLevelFields } from 'payload'

import { ENGLISH } from '../../../src/admin/strings.ts'
import { omit } from '../../../src/core/objects.ts'
import { slugsOf } from '../../../src/core/settings.ts'
import { useSite } from '../../support/site.js'

const site = useSite()

const isTranslated = (label) =>
  typeof label === 'function' && label({ t: (key) => key.replace('chancery:', '') }) in ENGLISH

test("Payload's generated views take their titles, labels and descriptions from the translations", () => {
  const slugs = omit(slugsOf(site.payload), ['users', 'files'])
  const untranslated = Object.values(slugs).flatMap((slug) => {
    const { labels, admin, fields } = site.payload.collections[slug].config
    const hasForm = !admin.components?.views?.edit
    const shown = flattenTopLevelFields(fields).filter(
      (field) =>
        !field.hidden && !field.admin?.hidden && !/^(created|updated|deleted)At$/.test(field.name),
    )
    const texts = [
      ...Object.entries({ ...labels, description: admin.description }),
      ...shown.map(({ name, label }) => [name, label]),
      ...shown.flatMap(({ name, admin: { description } = {} }) =>
        hasForm && description ? [[`${name} description`, description]] : [],
      ),
    ]
    return texts.filter(([, text]) => !isTranslated(text)).map(([name]) => `${slug}: ${name}`)
  })
  expect(untranslated).toEqual([])
})
