import './LineDiff.css'

import { useText } from './useText.ts'

export type Run = { type: 'same' | 'added' | 'removed'; text: string }

const TAGS = { same: 'span', added: 'ins', removed: 'del' } as const
const SIGNS = { same: '  ', added: '+ ', removed: '− ' }

export function LineDiff({ runs }: { runs: Run[] }) {
  const text = useText()
  return (
    <div className="chancery-diff" role="region" aria-label={text('noteDifferences')} tabIndex={0}>
      {runs.flatMap(({ type, text: lines }, run) => {
        const Line = TAGS[type]
        return lines
          .replace(/\n$/, '')
          .split('\n')
          .map((line, at) => (
            <Line key={`${run} ${at}`} data-sign={SIGNS[type]}>
              {line}
            </Line>
          ))
      })}
    </div>
  )
}
