export const SIGN_IN = {
  oidcSignIn: 'Sign in with {{provider}}',
  oidcProvider: 'single sign-on',
  oidcRequired:
    'Use the button above to sign in. Only system admins can sign in with a password, or reset one.',
  oidcFailure_unavailable: 'The sign-in provider cannot be reached. Try again in a moment.',
  oidcFailure_interrupted: 'This sign-in took too long, or began in another window. Try again.',
  oidcFailure_declined: 'The sign-in was cancelled, or the provider refused it.',
  oidcFailure_invalid:
    "The provider's answer could not be verified. Try again, and tell a system admin if it persists.",
  oidcFailure_returnAddress: 'That sign-in link leads to another site, so it was refused.',
  oidcFailure_notAllowed:
    "That account is not allowed on this site. Sign in with your organisation's account, or ask a system admin.",
  oidcFailure_unverifiedAddress:
    'The provider has not verified your email address, so you cannot sign in yet. Ask a system admin.',
  oidcFailure_noNewAccounts:
    'This site makes no new accounts until it is told whom to admit. Ask a system admin.',
  oidcFailure_noEmail: 'The provider gave no email address for you. Ask a system admin.',
  oidcFailure_unverified:
    'An account has your email address, but the provider has not verified that it is yours. Ask a system admin.',
  oidcFailure_taken:
    'An account has your email address, but cannot be linked to this sign-in. Ask a system admin.',
  oidcFailure_notMember: 'Your account is suspended or is not a member. Ask a system admin.',
  oidcFailure_failed: 'You could not be signed in. Ask a system admin to look at the log.',
  oidcUnlink: 'Unlink single sign-on',
  oidcUnlinkTitle: 'Unlink this account?',
  oidcUnlinkSubmit: 'Unlink',
  oidcUnlinkWarning:
    "This ends the account's sessions and API key, and takes back the roles that its groups gave. If its address was never verified, its password is replaced too. The next single sign-on counts as a first one.",
  oidcUnlinked: 'The account is unlinked.',
  oidcNotLinked: 'This account was not linked, so nothing has changed.',
}
