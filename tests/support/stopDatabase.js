export default () => globalThis.stopDatabase()
