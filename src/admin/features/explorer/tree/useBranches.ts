import { useEffect, useRef, useState } from 'react'

import type { Listing, NodeDoc } from '../../../../core/types.ts'
import { type Rest, useRest } from '../../../api/useRest.ts'

export const ROOT = ''
const PAGE_SIZE = 50

type Branch = { nodes: NodeDoc[]; hasMore: boolean }

export type TreeRow = { key: string; above: string; level: number } & (
  { node: NodeDoc; isOpen: boolean; isLeaf: boolean } | { node?: undefined }
)

async function loadPage(
  { dms, collection, get }: Rest,
  key: string,
  page: number,
): Promise<Branch> {
  const paging = { page, limit: PAGE_SIZE }
  if (key === ROOT) {
    // Only this route makes a newcomer's personal cabinet.
    const { items, hasNextPage } = await get<Listing>(dms(['items'], paging))
    return { nodes: items.filter((item) => !item.locked), hasMore: hasNextPage }
  }
  const { docs, hasNextPage } = await get<{ docs: NodeDoc[]; hasNextPage: boolean }>(
    collection('nodes', [], {
      'where[parent][equals]': key,
      'where[kind][in]': 'drawer,folder',
      sort: 'order,name',
      ...paging,
    }),
  )
  return { nodes: docs, hasMore: hasNextPage }
}

async function loadBranch(rest: Rest, key: string, pageCount: number): Promise<Branch> {
  const pages = await Promise.all(
    Array.from({ length: pageCount }, (_, index) => loadPage(rest, key, index + 1)),
  )
  return {
    nodes: pages.flatMap(({ nodes }) => nodes),
    hasMore: pages.every(({ hasMore }) => hasMore),
  }
}

/** The rows of a tree whose branches are fetched as they open, and again in each round. */
export function useBranches(revealed: string[], round: number) {
  const rest = useRest()
  // How many pages each branch shows. A closed one shows none.
  const [pageCounts, setPageCounts] = useState<Record<string, number>>({ [ROOT]: 1 })
  const [branches, setBranches] = useState<Record<string, Branch>>({})
  const [error, setError] = useState<Error>()
  const asked = useRef(new Map<string, string>())

  const path = revealed.join()
  useEffect(() => {
    setPageCounts((counts) => ({
      ...counts,
      ...Object.fromEntries(path.split(',').map((key) => [key, counts[key] || 1])),
    }))
  }, [path])

  useEffect(() => {
    for (const [key, count] of Object.entries(pageCounts)) {
      const request = `${round}/${count}`
      if (count === 0 || asked.current.get(key) === request) continue
      asked.current.set(key, request)
      loadBranch(rest, key, count).then(
        (branch) =>
          setBranches((known) =>
            known[key] && asked.current.get(key) !== request ? known : { ...known, [key]: branch },
          ),
        (failure: Error) => {
          asked.current.delete(key)
          setError(failure)
        },
      )
    }
  }, [pageCounts, rest, round])

  // Branches of different ages can disagree about a move, and must not form a loop.
  function rowsBelow(above: string, line: string[]): TreeRow[] {
    const branch = branches[above]
    if (!branch || !pageCounts[above] || line.includes(above)) return []
    const level = line.length + 1
    const rows = branch.nodes.flatMap((node) => {
      const key = String(node.id)
      const isLeaf = branches[key]?.nodes.length === 0
      const row = { key, above, level, node, isOpen: Boolean(pageCounts[key]), isLeaf }
      return [row, ...rowsBelow(key, [...line, above])]
    })
    return branch.hasMore ? [...rows, { key: `${above}+`, above, level }] : rows
  }

  return {
    rows: rowsBelow(ROOT, []),
    isLoaded: ROOT in branches,
    error,
    setOpen: (key: string, isOpen: boolean) =>
      setPageCounts((counts) => ({ ...counts, [key]: Number(isOpen) })),
    showMore: (key: string) =>
      setPageCounts((counts) => ({ ...counts, [key]: (counts[key] ?? 0) + 1 })),
  }
}
