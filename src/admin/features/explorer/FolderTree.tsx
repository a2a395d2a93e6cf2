import './FolderTree.css'

import {
  type ComponentProps,
  type HTMLAttributes,
  isValidElement,
  type ReactNode,
  useState,
} from 'react'
import {
  Button as AriaButton,
  type Key,
  Tree,
  TreeItem,
  TreeItemContent,
} from 'react-aria-components'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { Glyph, useText } from '../../ui/index.ts'
import { KindIcon } from '../nodes/index.ts'
import { useBranch } from './queries.ts'

/** The ids from a cabinet down to a node. It is a row's key, since branches of different ages can both hold a moved node. */
type Path = Id[]

const keyOf = (path: Path) => path.join('/')

type Props = {
  label: string
  selected: Path
  /** Each branch on it is opened. */
  revealed: Path
  /** For a dialog, which has settled its focus before the rows arrive. */
  takesFocus?: boolean
  onChoose: (node: NodeDoc, path: Path) => void
  rowProps?: (node: NodeDoc) => HTMLAttributes<HTMLElement>
}

type Shared = Pick<Props, 'onChoose' | 'rowProps'> & { opened: Set<Key> }

/** React Aria makes a grid, whose cells a screen reader would announce. One column is a plain tree. */
const asTreeItem =
  (more?: HTMLAttributes<HTMLElement>) =>
  ({ children: cell, ...row }: ComponentProps<'div'>) => (
    <div {...row} {...more} role="treeitem">
      {isValidElement<{ children: ReactNode }>(cell) && cell.props.children}
    </div>
  )

function FolderRow({ node, path, ...shared }: Shared & { node: NodeDoc; path: Path }) {
  const branch = useBranch(node.id, shared.opened.has(keyOf(path)))
  const isLeaf = branch.query.isSuccess && branch.nodes.length === 0
  return (
    <TreeItem
      id={keyOf(path)}
      textValue={node.name}
      hasChildItems={!isLeaf}
      onPress={() => shared.onChoose(node, path)}
      render={asTreeItem({ title: node.name, ...shared.rowProps?.(node) })}
    >
      <TreeItemContent>
        <span className="chancery-tree__toggle">
          {!isLeaf && (
            <AriaButton slot="chevron">
              <Glyph name="chevron" />
            </AriaButton>
          )}
        </span>
        <KindIcon node={node} />
        <span className="chancery-tree__name">{node.name}</span>
      </TreeItemContent>
      {shared.opened.has(keyOf(path)) && <Branch {...{ branch, path }} {...shared} />}
    </TreeItem>
  )
}

type BranchProps = Shared & { branch: ReturnType<typeof useBranch>; path: Path }

function Branch({ branch: { nodes, query }, path, ...shared }: BranchProps) {
  const more = useText()('explorerShowMore')
  return (
    <>
      {nodes.map((node) => (
        <FolderRow key={node.id} node={node} path={[...path, node.id]} {...shared} />
      ))}
      {query.hasNextPage && (
        <TreeItem
          id={keyOf([...path, '+'])}
          textValue={more}
          onPress={() => void query.fetchNextPage()}
          render={asTreeItem()}
        >
          <TreeItemContent>
            <span className="chancery-tree__toggle" />
            <span className="chancery-tree__name">{more}</span>
          </TreeItemContent>
        </TreeItem>
      )}
    </>
  )
}

export function FolderTree({ label, selected, revealed, takesFocus, ...shared }: Props) {
  const text = useText()
  const root = useBranch(undefined, true)
  const [opened, setOpened] = useState(new Set<Key>())
  const [lastRevealed, setLastRevealed] = useState('')
  if (lastRevealed !== keyOf(revealed)) {
    setLastRevealed(keyOf(revealed))
    setOpened(new Set([...opened, ...revealed.map((_, at) => keyOf(revealed.slice(0, at + 1)))]))
  }

  if (root.nodes.length === 0) {
    const { data, error } = root.query
    const message = data ? text('emptyRoot') : (error?.message ?? text('loading'))
    return <p className="chancery-tree chancery-tree--empty">{message}</p>
  }
  return (
    <Tree
      className="chancery-tree"
      aria-label={label}
      autoFocus={takesFocus && 'first'}
      selectionMode="single"
      selectedKeys={selected.length > 0 ? [keyOf(selected)] : []}
      escapeKeyBehavior="none"
      expandedKeys={opened}
      onExpandedChange={setOpened}
      render={(props) => <div {...props} role="tree" />}
    >
      <Branch branch={root} path={[]} opened={opened} {...shared} />
    </Tree>
  )
}
