import './Tabs.css'

import type { KeyboardEvent } from 'react'

type Props<Tab> = {
  label: string
  tabs: readonly Tab[]
  labelOf: (tab: Tab) => string
  current: Tab
  onChange: (tab: Tab) => void
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 }

export function TabStrip<Tab extends string>({
  label,
  tabs,
  labelOf,
  current,
  onChange,
}: Props<Tab>) {
  function step({ key, currentTarget }: KeyboardEvent) {
    const by = STEPS[key]
    if (!by) return
    const next =
      currentTarget.querySelectorAll('button')[
        (tabs.indexOf(current) + by + tabs.length) % tabs.length
      ]
    next?.focus()
    next?.click()
  }
  return (
    <div className="chancery-tab-strip" role="tablist" aria-label={label} onKeyDown={step}>
      {tabs.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => onChange(tab)}
        >
          {labelOf(tab)}
        </button>
      ))}
    </div>
  )
}
