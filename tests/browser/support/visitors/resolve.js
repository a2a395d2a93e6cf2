export async function resolve(specifier, context, nextResolve) {
  const found = await nextResolve(specifier, context)
  const isPlugin =
    context.parentURL?.includes('/payload.config.ts') && found.url.includes('/src/index.ts')
  return isPlugin ? nextResolve(new URL('plugin.js', import.meta.url).href, context) : found
}
