export { OidcUnlink } from './OidcUnlink.tsx'
