/** Apart from `errors.ts`, which would bring Payload's server code into the browser. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
