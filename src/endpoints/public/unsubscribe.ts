import type { PayloadHandler, PayloadRequest } from 'payload'

import { escapeHtml } from '../../core/html.ts'
import {
  applyChoices,
  type Choice,
  choicesFor,
  findSubscription,
  type Subscription,
} from '../../notifications/consent/unsubscribe.ts'
import { readToken, TEST_TOKEN } from '../../notifications/tracking/addresses.ts'
import { bodyOf } from '../http.ts'
import { publicPage } from './publicPage.ts'

const checkbox = ({ value, name, description, isOn }: Choice) =>
  `<label><input type="checkbox" name="on" value="${escapeHtml(value)}"${isOn ? ' checked' : ''}>
   <span>${escapeHtml(name)}<small>${escapeHtml(description ?? '')}</small></span></label>
   <input type="hidden" name="shown" value="${escapeHtml(value)}">`

async function preferencesPage(
  req: PayloadRequest,
  subscription: Subscription,
  wasSaved = false,
): Promise<Response> {
  const choices = await choicesFor(req, subscription)
  const current = choices.find(({ value }) => value === subscription.category)
  const oneClick =
    '<form method="post"><button name="List-Unsubscribe" value="One-Click">Unsubscribe</button></form>'
  const offersOneClick = current?.isOn === true && !wasSaved
  const save = `<button${offersOneClick ? ' class="quiet"' : ''}>Save</button>`
  let title = wasSaved ? 'Your choices are saved' : 'Your preferences'
  if (current && offersOneClick) title = `Unsubscribe from ${current.name}?`
  else if (current?.isOn === false) title = `You are unsubscribed from ${current.name}`
  return publicPage(req.payload, {
    title,
    html: `${offersOneClick ? oneClick : ''}
      <h2>What you get by ${escapeHtml(subscription.channel)}</h2>
      <form method="post">${choices.map(checkbox).join('')}<p>${save}</p></form>
      <small>Essential messages, such as answers to your requests, are always sent.</small>`,
  })
}

/** A GET only shows the page, since link scanners follow it. A POST changes things, without signing in. */
export const unsubscribe: PayloadHandler = async (req) => {
  const { payload } = req
  const given = req.routeParams?.token
  if (given === TEST_TOKEN)
    return publicPage(payload, {
      title: 'This was a test',
      html: '<p>In a real message, this link unsubscribes its reader.</p>',
    })
  const token = readToken(payload, 'unsubscribe', given)
  const subscription = token && (await findSubscription(req, token.delivery))
  if (!subscription) {
    return publicPage(payload, {
      status: 404,
      title: 'This link does not work',
      html: '<p>It may be incomplete. Open it from the message again.</p>',
    })
  }
  if (req.method !== 'POST') return preferencesPage(req, subscription)

  // Anything but the page's own form is a mail client's one-click request.
  const form = new URLSearchParams((await bodyOf(req)).toString())
  const [shown, on] = [form.getAll('shown'), form.getAll('on')]
  const off =
    shown.length > 0 ? shown.filter((value) => !on.includes(value)) : [subscription.category]
  await applyChoices(req, subscription, { off, on })
  return preferencesPage(req, subscription, true)
}
