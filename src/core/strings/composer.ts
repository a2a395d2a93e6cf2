export const COMPOSER = {}
