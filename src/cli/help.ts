export const HELP = `securid-graphql: RSA SecurID (ID Plus) authenticators in GraphQL

Usage: securid-graphql <command>

Commands:
  demo          Run the service on invented data, with both pages. Needs no settings.
  serve         Run the service: /graphql, /desk, /healthz, /readyz and /metrics.
  check [user]  Try RSA, the issuer and Redis. The user is an id or an email address.
  report <file> Say what each person in a CSV, xlsx or plain list has registered, as CSV.
  schema        Print the subgraph's SDL for the present settings.
  sandbox       Run the stand-in tenant alone, and write a key file for it.

Flags of check:
  --username <name>        Try RSA with a username.
  --shapes                 Print the shape of each answer, and not only of odd ones.
  --token                  Say what the token on standard input may read, and why.

Flags of report, whose file may be - for standard input:
  --column <name>          The people's column, by its heading or number.
  --sheet <name>           The workbook's sheet.
  --header-row <number>    The header's row, or 0 for none.
  --encoding <label>       Of a file that is not Unicode. Default windows-1252.
  --output <file>          Write the CSV there, and not to standard output.
It needs only RSA's key. Its status is 0 when every value is known, 2 when some value is
not, and 1 when it could not start. For example:
  RSA_KEY_FILE=api.key securid-graphql report staff.xlsx --column Email --output report.csv

Flags of schema:
  --client                 Leave out federation, for frontend tools.

Flags of sandbox:
  --port <number>          Default 4100.
  --key-file <path>        Where to write its API key file. Default sandbox.key.
  --oauth-key-file <path>  Also write an OAuth client's key.
  --latency <ms>           Delay every answer.
  --quota <calls>          Answer 429 beyond so many calls in a window.
  --quota-window <seconds> The length of that window. Default 1.
  --quota-shape <shape>    sliding, fixed or bucket. Default sliding.
  --no-retry-after         Leave Retry-After out of those answers.
  --single array|object    How a user's only authenticator is sent. Default array.
  --none empty|404         What a user with no authenticators gets. Default empty.

  -h, --help               Print this.
  -v, --version            Print the version.

Settings come from the environment and from .env. The main ones:
  RSA_KEY_FILE                The API key file from RSA's console.
  AUTH_ISSUER, AUTH_AUDIENCE  Whose tokens callers bring. AUTH=none lets everyone in.
  AUTH_READ_ALL               Who may read anyone, as in groups=Help Desk.
  AUTH_READ_SELF              Who may read their own user. * is any valid token.
  SIGN_IN_CLIENT_ID           The OAuth client with which GraphiQL and /desk sign people in.
  PORT, HOST                  Default 4000 and 127.0.0.1.
All of them are in docs/settings.md.`;
