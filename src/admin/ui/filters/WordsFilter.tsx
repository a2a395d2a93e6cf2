import './filters.css'

import { Button, SECONDARY } from '../Button.tsx'
import { useAddress } from '../useAddress.ts'
import { useText } from '../useText.ts'
import { useDraft } from './useDraft.ts'

/** The `q` of the address. */
export function WordsFilter({ label }: { label: string }) {
  const text = useText()
  const { query, change } = useAddress()
  const [words, setWords] = useDraft(query.get('q') ?? '')
  return (
    <form
      className="chancery-words"
      role="search"
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault()
        change({ q: words.trim() })
      }}
    >
      <input
        className="chancery-filter__input"
        type="search"
        aria-label={label}
        placeholder={label}
        value={words}
        onChange={({ target }) => {
          setWords(target.value)
          if (!target.value && query.has('q')) change({ q: undefined })
        }}
      />
      <Button type="submit" {...SECONDARY}>
        {text('search')}
      </Button>
    </form>
  )
}
