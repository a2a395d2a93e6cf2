import { chanceryPlugin as plugin } from 'payload-plugin-chancery'

export * from 'payload-plugin-chancery'

export const chanceryPlugin = (options) =>
  plugin({ ...options, members: { name: { not_equals: 'Visitor' } } })
