// `pg` checks the certificate under every `sslmode` but two, where psql and providers' guides do not.
// That stays, since a site may rely on it, but a failure says so. Payload keeps only the cause's words.
const ADVICE: [RegExp, string][] = [
  [
    /self.signed certificate|unable to (verify|get).* certificate|certificate has expired|certificate's altnames/i,
    "Unlike psql, this driver checks the server's certificate and name even with sslmode=require. " +
      "In the database's URL, give your provider's CA with sslmode=verify-full&sslrootcert=/path/to/ca.pem, " +
      'or encrypt without the check with sslmode=no-verify.',
  ],
  [
    /does not support SSL/,
    'Unlike psql, this driver never falls back to an unencrypted connection. Turn TLS on in the ' +
      "server, or put sslmode=disable in the database's URL.",
  ],
]

/** Adds the cure to a failure to connect that comes from TLS. */
export function withTlsAdvice(error: unknown): unknown {
  if (!(error instanceof Error)) return error
  const [, advice] = ADVICE.find(([symptom]) => symptom.test(error.message)) ?? []
  return advice ? new Error(`${error.message}. ${advice}`, { cause: error }) : error
}
