import { useDmsQuery } from '../../api/index.ts'
import { Pending, useText } from '../../ui/index.ts'

/** Loaded apart from the figures, since it may wait for the file store. */
export function SiteWarnings() {
  const text = useText()
  const loaded = useDmsQuery('status', {})
  if (!loaded.data) return <Pending query={loaded} />
  const { warnings } = loaded.data
  if (warnings.length === 0) return null
  return (
    <section className="chancery-site-warnings" aria-label={text('homeStatusWarnings')}>
      <h3>{text('homeStatusWarnings')}</h3>
      <ul>
        {warnings.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </section>
  )
}
