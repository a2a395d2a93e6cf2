import { ABILITIES, type Abilities, type Ability, type Level, LEVELS } from '../core/vocabulary.ts'

export const GIVEN_BY_LEVEL: Record<Level, readonly Ability[]> = {
  view: ['view'],
  download: ['view', 'download'],
  print: ['view', 'print'],
  edit: ['view', 'download', 'print', 'edit'],
  full: ['view', 'download', 'print', 'edit', 'manage'],
  admin: ABILITIES,
}

export const GIVEN_BY_PUBLIC: readonly Ability[] = ['view', 'download', 'print']

export const levelsGiving = (ability: Ability): Level[] =>
  LEVELS.filter((level) => GIVEN_BY_LEVEL[level].includes(ability))

/** Levels are not a ladder: neither `download` nor `print` includes the other. */
export const levelIncludes = (level: Level, other: Level): boolean =>
  GIVEN_BY_LEVEL[other].every((ability) => GIVEN_BY_LEVEL[level].includes(ability))

export function abilitiesFrom(levels: readonly Level[], isPublic: boolean): Abilities {
  const given = new Set(levels.flatMap((level) => GIVEN_BY_LEVEL[level]))
  const has = (ability: Ability) =>
    given.has(ability) || (isPublic && GIVEN_BY_PUBLIC.includes(ability))
  return {
    view: has('view'),
    download: has('download'),
    print: has('print'),
    edit: has('edit'),
    manage: has('manage'),
    share: has('share'),
  }
}

export const noAbilities = (): Abilities => abilitiesFrom([], false)
