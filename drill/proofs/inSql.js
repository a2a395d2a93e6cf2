/**
 * A proof in two statements. `check` selects `id` and `holds` for each row that it looks at, and
 * `damage` returns the `id` that it broke.
 */
export const inSql = ({ claim, subject, check, damage }) => ({
  claim,
  check: async ({ site }) =>
    (await site.sql(check)).map(({ id, holds }) => !holds && `Untrue of ${subject} ${id}.`),
  damage: async ({ site }) => `${subject} ${(await site.sql(damage))[0].id}.`,
})
