import type { CollectionConfig } from 'payload'
import { isMember } from 'payload-plugin-chancery'

import { signInLimitHooks } from './limits/signInLimit.ts'

export const users = ({ isHttps }: { isHttps: boolean }): CollectionConfig => ({
  slug: 'users',
  admin: {
    group: 'People',
    useAsTitle: 'email',
    defaultColumns: ['email', 'name', 'username'],
    // A member's own account page stays open to them.
    hidden: ({ user }) => !(user as { chancery?: { admin?: boolean } } | null)?.chancery?.admin,
  },
  auth: {
    cookies: { secure: isHttps },
    loginWithUsername: { allowEmailLogin: true, requireEmail: true, requireUsername: false },
  },
  // Members see each other, so that they can share. The plugin narrows the other keys.
  access: { read: isMember },
  hooks: signInLimitHooks,
  lockDocuments: false,
  fields: [
    { name: 'name', type: 'text', maxLength: 255 },
    { name: 'phone', type: 'text', maxLength: 50 },
    {
      name: 'username',
      type: 'text',
      // Sign-in accepts either in one box, so a username must not be able to shadow an address.
      validate: (value: string | null | undefined) =>
        !value?.includes('@') || 'A username cannot contain "@".',
    },
  ],
})
