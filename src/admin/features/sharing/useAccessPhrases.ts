import type { GrantDoc, Id, Reason } from '../../../core/types.ts'
import { type Abilities, ABILITIES, type Ability } from '../../../core/vocabulary.ts'
import { useFormats, useText } from '../../ui/index.ts'

type Limits = Partial<Pick<GrantDoc, 'startsAt' | 'expiresAt' | 'conditions'>>

const isPast = (time: string) => Date.parse(time) <= Date.now()

export const heldIn = (abilities: Abilities) => ABILITIES.filter((each) => abilities[each])

/** The phrases that describe access. */
export function useAccessPhrases() {
  const text = useText()
  const format = useFormats()
  return {
    abilities: (abilities: Ability[]) =>
      abilities.map((each) => text(`shareAbility_${each}`)).join(', '),
    limits: ({ startsAt, expiresAt, conditions }: Limits) => [
      startsAt && !isPast(startsAt) && text('shareStarts', { time: format.time(startsAt) }),
      expiresAt &&
        text(isPast(expiresAt) ? 'shareEnded' : 'shareUntil', { time: format.time(expiresAt) }),
      conditions?.length ? text('shareConditions', { conditions: conditions.join(', ') }) : null,
    ],
    origin({ source, node, nodeName }: Reason, here: Id) {
      if (source === 'systemAdmin' || node === here) return null
      return nodeName === null ? text('shareFromHidden') : text('shareFrom', { name: nodeName })
    },
  }
}
