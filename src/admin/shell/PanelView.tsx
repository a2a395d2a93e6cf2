import type { AdminViewServerProps } from 'payload'

import type { ViewName } from '../../core/panel.ts'
import { sign } from '../../core/signatures.ts'
import { PanelPage } from './PanelPage.tsx'
import { Screen } from './Screen.tsx'

export function PanelView({ name, ...view }: AdminViewServerProps & { name: ViewName }) {
  const { payload, user } = view.initPageResult.req
  const keptTextKey = sign(payload.secret, 'kept-text', `${user?.collection} ${user?.id}`)
  return (
    <PanelPage view={view} title={view.i18n.t(`chancery:${name}` as never)}>
      <Screen name={name} keptTextKey={keptTextKey} />
    </PanelPage>
  )
}
