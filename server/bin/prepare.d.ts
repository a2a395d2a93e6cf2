export const ROOT: string
export function isRunning(pid: number): boolean
