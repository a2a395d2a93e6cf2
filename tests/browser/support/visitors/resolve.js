const STAND_IN = new URL('plugin.js', import.meta.url).href
const COMPILED = new URL('../../../../.host/', import.meta.url).href
const PLUGIN = `${COMPILED}src/index.js`

/** The host's config gets the stand-in, and the stand-in the plugin that the host runs. */
export async function resolve(specifier, context, nextResolve) {
  if (context.parentURL === STAND_IN) return nextResolve(PLUGIN, context)
  const found = await nextResolve(specifier, context)
  const isConfigs = context.parentURL === `${COMPILED}payload.config.js` && found.url === PLUGIN
  return isConfigs ? nextResolve(STAND_IN, context) : found
}
