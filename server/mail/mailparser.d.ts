// The package has no types of its own. This is the part that the mailbox reads.
declare module 'mailparser' {
  export function simpleParser(source: Buffer): Promise<{
    subject?: string
    date?: Date
    to?: { text: string } | { text: string }[]
    text?: string
    html: string | false
  }>
}
