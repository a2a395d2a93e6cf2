import './SearchBox.css'

import { SearchIcon } from '@payloadcms/ui'
import { usePathname, useRouter } from 'next/navigation.js'
import { useState } from 'react'

import { useLinks, useOwnRights } from '../../api/index.ts'
import { Link, useText } from '../../ui/index.ts'

/** In the header of every page but the search page, which has a larger one. */
export function SearchBox() {
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const [words, setWords] = useState('')
  const isOnSearchPage = usePathname() === links.view('search')
  if (!useOwnRights().isMember || isOnSearchPage) return null

  const href = links.view('search', { q: words.trim() || undefined })
  return (
    <form
      className="chancery-search-box"
      role="search"
      onSubmit={(event) => {
        event.preventDefault()
        router.push(href)
      }}
    >
      <Link href={href} aria-label={text('search')}>
        <SearchIcon />
      </Link>
      <input
        type="search"
        aria-label={text('searchDocuments')}
        placeholder={text('searchDocuments')}
        value={words}
        onChange={({ target }) => setWords(target.value)}
      />
    </form>
  )
}
