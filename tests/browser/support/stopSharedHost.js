export default () => globalThis.stopSharedHost?.()
