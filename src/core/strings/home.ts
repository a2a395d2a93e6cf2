export const HOME = { homeNoFigures: 'Nothing to show yet.' }
