import type { AdminViewServerProps } from 'payload'

import type { PanelProps } from '../../core/panel.ts'
import { FolderScreen } from '../FolderScreen/index.tsx'
import { ItemScreen } from '../ItemScreen/index.tsx'
import { PanelPage } from '../PanelPage/index.tsx'
import { PanelProvider } from '../PanelProvider/index.tsx'

export function DocumentsView({ panel, ...view }: AdminViewServerProps & { panel: PanelProps }) {
  const parameter = (name: string) => [view.searchParams?.[name]].flat()[0] || undefined
  const item = parameter('item')
  const parent = parameter('parent')
  const page = Math.max(1, Number.parseInt(parameter('page') ?? '') || 1)
  return (
    <PanelPage view={view} title={view.i18n.t('chancery:documents' as never)}>
      <PanelProvider panel={panel}>
        {item ? (
          <ItemScreen key={item} id={item} linkKey={parameter('key')} />
        ) : (
          <FolderScreen key={parent} parent={parent} page={page} />
        )}
      </PanelProvider>
    </PanelPage>
  )
}
