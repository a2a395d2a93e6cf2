export const ROOT: string
export function isRunning(pid: number): boolean
export function readIfThere(file: string): string | undefined
