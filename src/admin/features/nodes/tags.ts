/** The tags in a list that was typed with commas between them. */
export const tagsIn = (typed: string) =>
  [...new Set(typed.split(',').map((tag) => tag.trim()))].filter(Boolean)
