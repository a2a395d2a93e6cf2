export { SearchBox } from './SearchBox.tsx'
export { SearchScreen } from './SearchScreen.tsx'
