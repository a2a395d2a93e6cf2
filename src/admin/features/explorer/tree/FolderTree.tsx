import './FolderTree.css'

import { type HTMLAttributes, type KeyboardEvent, useEffect, useRef, useState } from 'react'

import type { Id, NodeDoc } from '../../../../core/types.ts'
import { Glyph } from '../../../ui/Glyph.tsx'
import { KindIcon } from '../../nodes/Marks.tsx'
import { useText } from '../../../ui/useText.ts'
import { type TreeRow, useBranches } from './useBranches.ts'

type Props = {
  label: string
  current: Id | undefined
  /** The branches to open, so that `current` is in sight. */
  revealed: Id[]
  round?: number
  /** For a dialog, which has settled its focus before the rows arrive. */
  takesFocus?: boolean
  onChoose: (node: NodeDoc) => void
  rowProps?: (node: NodeDoc) => HTMLAttributes<HTMLElement>
}

export function FolderTree(props: Props) {
  const { label, current, revealed, round = 0, takesFocus, onChoose, rowProps } = props
  const text = useText()
  const { rows, isLoaded, error, setOpen, showMore } = useBranches(revealed.map(String), round)
  const [focused, setFocused] = useState<string>()
  const tree = useRef<HTMLDivElement>(null)
  const rowOf = (key: string | undefined) => rows.find((row) => row.key === key)
  const tabStop = rowOf(focused) ?? rowOf(String(current)) ?? rows[0]

  const hasRows = rows.length > 0
  useEffect(() => {
    if (takesFocus) tree.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus()
  }, [hasRows, takesFocus])

  const focus = (index: number) =>
    tree.current?.querySelectorAll<HTMLElement>('[role=treeitem]')[index]?.focus()
  const choose = (row: TreeRow) => (row.node ? onChoose(row.node) : showMore(row.above))

  function onKeyDown(event: KeyboardEvent, row: TreeRow, index: number) {
    const isOpen = row.node && row.isOpen && !row.isLeaf
    const keys: Record<string, () => void> = {
      ArrowDown: () => focus(index + 1),
      ArrowUp: () => focus(index - 1),
      Home: () => focus(0),
      End: () => focus(rows.length - 1),
      ArrowRight: () => (isOpen ? focus(index + 1) : row.node && setOpen(row.key, true)),
      ArrowLeft: () =>
        isOpen ? setOpen(row.key, false) : focus(rows.findIndex(({ key }) => key === row.above)),
      Enter: () => choose(row),
      ' ': () => choose(row),
    }
    const run = keys[event.key]
    if (!run || event.altKey) return
    event.preventDefault()
    run()
  }

  if (!hasRows) {
    const message = isLoaded ? text('emptyRoot') : (error?.message ?? text('loading'))
    return <p className="chancery-tree chancery-tree--empty">{message}</p>
  }
  return (
    <div ref={tree} className="chancery-tree" role="tree" aria-label={label}>
      {rows.map((row, index) => (
        <div
          key={`${row.above}/${row.key}`}
          role="treeitem"
          aria-level={row.level}
          aria-selected={row.key === String(current)}
          aria-expanded={row.node && !row.isLeaf ? row.isOpen : undefined}
          tabIndex={row === tabStop ? 0 : -1}
          title={row.node?.name}
          style={{ paddingInlineStart: (row.level - 1) * 14 }}
          onFocus={() => setFocused(row.key)}
          onClick={() => choose(row)}
          onKeyDown={(event) => onKeyDown(event, row, index)}
          {...(row.node && rowProps?.(row.node))}
        >
          <span
            className="chancery-tree__toggle"
            onClick={(event) => {
              if (!row.node || row.isLeaf) return
              event.stopPropagation()
              setOpen(row.key, !row.isOpen)
            }}
          >
            {row.node && !row.isLeaf && <Glyph name="chevron" />}
          </span>
          {row.node && <KindIcon item={row.node} />}
          <span className="chancery-tree__name">{row.node?.name ?? text('explorerShowMore')}</span>
        </div>
      ))}
    </div>
  )
}
