export const HELP = `securid-graphql: RSA SecurID (ID Plus) authenticators in GraphQL

Usage: securid-graphql <command>

Commands:
  demo          Run the service on invented data, with GraphiQL. Needs no settings.
  serve         Run the service: /graphql, /healthz, /readyz and /metrics.
  check [user]  Try the credential against the tenant, for a user's id or email address.
  schema        Print the subgraph's SDL for the present settings.
  sandbox       Run the stand-in tenant alone, and write a key file for it.

Flags of sandbox:
  --port <number>          Default 4100.
  --key-file <path>        Where to write its API key file. Default sandbox.key.
  --oauth-key-file <path>  Also write an OAuth client's key.
  --latency <ms>           Delay every answer.
  --quota <calls>          Answer 429 beyond so many calls in any second.
  --no-retry-after         Leave Retry-After out of those answers.
  --single array|object    How a user's only authenticator is sent. Default array.
  --none empty|404         What a user with no authenticators gets. Default empty.

  -h, --help               Print this.
  -v, --version            Print the version.

Settings come from the environment and from .env. The main ones:
  RSA_KEY_FILE                The API key file from RSA's console.
  AUTH_ISSUER, AUTH_AUDIENCE  Whose tokens callers bring. AUTH=none lets everyone in.
  PORT, HOST                  Default 4000 and 127.0.0.1.
All of them are in docs/settings.md.`;
