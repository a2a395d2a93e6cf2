export const NODE_PAGE = {
  accessEnds: 'Your {{level}} access ends on {{time}}.',
  showContents: 'Show contents',
  requestMore: 'Request more access',
  requestAgain: 'Ask again',
  viewerOldVersion: 'This is version {{version}}. The current version is {{current}}.',
  viewerShowCurrent: 'Show the current version',
  viewerNoSuchVersion: 'There is no such version.',
}
