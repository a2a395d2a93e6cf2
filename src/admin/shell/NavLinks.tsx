import './NavLinks.css'

import { NavGroup, useConfig, useTranslation } from '@payloadcms/ui'
import { usePathname } from 'next/navigation.js'

import { VIEW_PARTS } from '../../core/panel.ts'
import { useLinks, useOwnRights, usePanel } from '../api/index.ts'
import { Link, useText } from '../ui/index.ts'
import { RECORD_GROUPS, VIEWS } from './menu.ts'

function NavLink({ id, href, label }: { id?: string; href: string; label: string }) {
  const isCurrent = `${usePathname()}/`.startsWith(`${href}/`)
  return (
    <Link id={id} className="nav__link" href={href} aria-current={isCurrent ? 'page' : undefined}>
      {isCurrent && <div className="nav__link-indicator" />}
      <span className="nav__link-label">{label}</span>
    </Link>
  )
}

function RecordsLink({ slug }: { slug: string }) {
  const { language } = useTranslation().i18n
  const { plural } = useConfig().getEntityConfig({ collectionSlug: slug }).labels
  const label = typeof plural === 'string' ? plural : (plural[language] ?? slug)
  return <NavLink id={`nav-${slug}`} href={useLinks().records(slug)} label={label} />
}

export function NavLinks() {
  const text = useText()
  const links = useLinks()
  const { slugs, parts } = usePanel()
  const rights = useOwnRights()
  if (!rights.isMember) return null
  return (
    <>
      <div className="chancery-nav">
        {VIEWS.filter(([name, needs]) => parts[VIEW_PARTS[name]] && rights[needs]).map(([name]) => (
          <NavLink key={name} href={links.view(name)} label={text(name)} />
        ))}
      </div>
      {RECORD_GROUPS.filter(({ needs }) => rights[needs]).map(({ title, collections }) => (
        <NavGroup key={title} label={text(title)}>
          {collections.map((name) => (
            <RecordsLink key={name} slug={slugs[name]} />
          ))}
        </NavGroup>
      ))}
    </>
  )
}
