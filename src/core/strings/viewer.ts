export const VIEWER = {}
