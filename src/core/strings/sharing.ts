export const SHARING = {}
