export const EXPLORER = {}
