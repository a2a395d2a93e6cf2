import { requireMember } from '../../access/refusals.ts'
import { defineAction } from '../../core/actions/defineAction.ts'
import { noInput } from '../../core/actions/inputs.ts'
import { list, object, strings } from '../../core/actions/shapes.ts'
import {
  changePreferences,
  preferencesInput,
  readPreferences,
  resolvePreferenceAliases,
} from './preferences.ts'

const PREFERENCES = object('Preferences', {
  optOuts: list(object('OptOut', strings('category', 'channel'))),
  timezone: 'string',
  quietHours: object('QuietHours', strings('start', 'end')),
})

export const preferences = defineAction(
  {
    method: 'get',
    path: '/preferences',
    summary: "Get the caller's preferences",
    returns: PREFERENCES,
    input: noInput,
  },
  async (req) => readPreferences(req, (await requireMember(req)).id),
)

// Strict, since an opt-out under a mistyped name must not be dropped without a word.
export const setPreferences = defineAction(
  {
    method: 'put',
    path: '/preferences',
    summary: "Change the caller's preferences",
    returns: PREFERENCES,
    resolveAliases: resolvePreferenceAliases,
    input: () => preferencesInput.strict(),
  },
  async (req, changes) => changePreferences(req, (await requireMember(req)).id, () => changes),
)
