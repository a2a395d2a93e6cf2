// Node's hook that gives a suite the project's TypeScript as the server runs it, from `.host`.
const ROOT = new URL('../../', import.meta.url).href
const ALIASES = {
  'payload-plugin-chancery': `${ROOT}src/index.ts`,
  '@jest/globals': `${ROOT}tests/support/jestGlobals.js`,
}

export async function resolve(name, context, next) {
  // See NO_TOP_LEVEL_AWAIT in nodeFlags.js.
  const conditions = [...context.conditions, 'production']
  const found = await next(ALIASES[name] ?? name, { ...context, conditions })
  if (!found.url.startsWith(ROOT) || !found.url.endsWith('.ts')) return found
  return next(`${ROOT}.host/${found.url.slice(ROOT.length, -'.ts'.length)}.js`, context)
}
