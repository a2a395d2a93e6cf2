import type { PayloadRequest } from 'payload'

/**
 * State that lives as long as the object it is attached to. The map is found by name on
 * `globalThis`, because Next loads one copy of this package for each of its bundles.
 */
export function weakMemo<Owner extends object, Value>(
  name: string,
  create: (owner: Owner) => Value,
) {
  const registry = globalThis as Record<symbol, WeakMap<Owner, Value> | undefined>
  const values = (registry[Symbol.for(`chancery.${name}`)] ??= new WeakMap())
  return (owner: Owner): Value => {
    const value = values.get(owner) ?? create(owner)
    values.set(owner, value)
    return value
  }
}

/**
 * State for one request. Payload's data loader is the one object that all proxies of a request
 * share and no two requests do; `context` is not, since a caller may pass one object to many calls.
 */
export function perRequest<Value>(name: string, create: () => Value) {
  const valueFor = weakMemo(name, create)
  return (req: PayloadRequest): Value => valueFor(req.payloadDataLoader)
}
