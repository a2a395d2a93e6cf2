import { startMailServer } from './mailServer.js'
import { useSite } from './site.js'
import { emailThrough } from './siteConfig.js'

/** A site whose worker runs, and the SMTP server that it sends to. `plugin` may be a function. */
export function useSiteWithMail(plugin) {
  const mail = {}
  const site = useSite(async () => {
    Object.assign(mail, await startMailServer())
    const options = typeof plugin === 'function' ? await plugin() : plugin
    return { plugin: { worker: true, ...options }, config: { email: emailThrough(mail.url) } }
  })
  afterAll(() => mail.stop())
  return { site, mail }
}
