import type { ReactNode } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { useLinks } from '../../api/index.ts'
import { Heading, useText } from '../../ui/index.ts'

/** Without a title, this is the root. */
type Props = { title?: string; ancestors?: Breadcrumb[]; children?: ReactNode }

/** The heading of an item in the tree. */
export function NodeHeading({ title, ancestors = [], children }: Props) {
  const text = useText()
  const links = useLinks()
  const root = { id: undefined, name: text('documents') }
  const above = title === undefined ? [] : [root, ...ancestors]
  return (
    <Heading
      title={title ?? root.name}
      trail={above.map(({ id, name }) => ({ name, href: links.documents({ parent: id }) }))}
    >
      {children}
    </Heading>
  )
}
