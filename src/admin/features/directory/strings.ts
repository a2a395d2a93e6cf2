export const DIRECTORY = {
  searchAny: 'Any',
  shareRemoveNamed: 'Remove {{name}}',
  shareTypeName: 'Type a name',
  shareNoMatch: 'Nothing matches.',
  shareKind_role: 'Role',
  shareKind_department: 'Department',
  shareUnnamed_user: 'Member {{id}}',
  shareUnnamed_role: 'Role {{id}}',
  shareUnnamed_department: 'Department {{id}}',
}
