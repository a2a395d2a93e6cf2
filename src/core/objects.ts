function filterKeys<T extends object>(source: T, keep: (key: string) => boolean): Partial<T> {
  return Object.fromEntries(Object.entries(source).filter(([key]) => keep(key))) as Partial<T>
}

export const pick = <T extends object>(source: T, keys: readonly string[]) =>
  filterKeys(source, (key) => keys.includes(key))

export const omit = <T extends object>(source: T, keys: readonly string[]) =>
  filterKeys(source, (key) => !keys.includes(key))

export function mapValues<T extends object, Mapped>(source: T, map: (value: T[keyof T]) => Mapped) {
  const entries = Object.entries(source).map(([key, value]) => [key, map(value as T[keyof T])])
  return Object.fromEntries(entries) as Record<keyof T, Mapped>
}
