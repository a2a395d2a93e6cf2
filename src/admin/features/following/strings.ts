export const FOLLOWING = {
  follow: 'Follow',
  following: 'Following',
  followTitle: 'Follow "{{name}}"',
  followLabel: 'Tell me of new documents and versions',
  followHint: 'Many at once come as one message. The digest comes at 7:00 in your time zone.',
  followFrequency_immediate: 'At once',
  followFrequency_daily: 'In a daily digest',
  followFrequency_never: 'Never',
  followSave: 'Save',
  followNothing: 'You follow nothing. Open a folder or a document, and choose Follow.',
}
