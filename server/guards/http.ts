import type { Request, Response } from 'express'

/** The path as Payload will read it, with `..` resolved. Express leaves that as it came. */
export const pathOf = (req: Request): string => new URL(`http://host${req.originalUrl}`).pathname

export function refuse(res: Response, status: number, code: string, message: string): void {
  const envelope = /^\/api\/notifications([/?]|$)/.test(res.req.originalUrl) && { success: false }
  res.status(status).json({ ...envelope, code, errors: [{ message, code }] })
}
