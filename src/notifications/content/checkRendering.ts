import { invalid } from '../../core/errors.ts'
import { prerender, type PrerenderOptions } from './prerender.ts'
import { fillSlots, PERSONAL_VARIABLES } from './slots.ts'
import type { MessageSource } from './source.ts'
import { namesTestedIn } from './templates.ts'

const MAY_BE_EMPTY = PERSONAL_VARIABLES.filter((name) => name !== 'unsubscribe_url')

/**
 * Renders every way that the personal `#if`s can go, so that no recipient meets an error later. Gives
 * the links that are removed, as they were written.
 */
export function checkRendering(
  source: MessageSource,
  setting: Omit<PrerenderOptions, 'empty'>,
): string[] {
  const tested = Object.entries(source).flatMap(([field, code]) => namesTestedIn(field, code))
  const combinations = MAY_BE_EMPTY.filter((name) => tested.includes(name)).reduce<string[][]>(
    (sets, name) => [...sets, ...sets.map((set) => [...set, name])],
    [[]],
  )
  return combinations
    .flatMap((empty) => {
      const { imageUrl, removedLinks } = prerender(source, { ...setting, empty })
      if (imageUrl && !URL.canParse(imageUrl))
        throw invalid('pushImageUrl: is not a valid address. Check its host name.')
      return removedLinks
    })
    .map((link) => fillSlots(link, (name) => `{{${name}}}`))
}
