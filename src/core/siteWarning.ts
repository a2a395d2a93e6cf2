/** Something that a system admin should mend. The message names the cause and the cure. */
export type SiteWarning = { code: string; message: string }
