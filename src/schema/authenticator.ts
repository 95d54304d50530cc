import { type Authenticator, UNREADABLE } from '../rsa/read-authenticators.js';
import type { Builder } from './builder.js';
import { CodedError } from './errors.js';

const DATE_TIME_SPEC = 'https://scalars.graphql.org/andimarek/date-time';
const UNREADABLE_VALUE = new CodedError(
  'UPSTREAM_BAD_RESPONSE',
  'RSA sent a value that could not be read.',
  200,
);

/** An authenticator ready for GraphQL, which fails just that field where it finds an `Error` in place of a value. */
type Shown = { [Name in keyof Authenticator]: Exclude<Authenticator[Name], typeof UNREADABLE> };

function isReadable(authenticator: Authenticator): authenticator is Shown {
  for (const name in authenticator)
    if (authenticator[name as keyof Authenticator] === UNREADABLE) return false;
  return true;
}

function withErrors(authenticator: Authenticator): Shown {
  const entries = Object.entries(authenticator);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, value === UNREADABLE ? UNREADABLE_VALUE : value]),
  ) as Shown;
}

/** Puts errors in place of unreadable values. The fields then need no resolvers, which makes compiled queries faster. */
export const show = (list: Authenticator[]): Shown[] =>
  list.every(isReadable) ? list : list.map(withErrors);

export function defineAuthenticator(builder: Builder) {
  builder.scalarType('DateTime', {
    description: 'An instant in UTC, such as `2018-09-06T15:34:44.000Z`.',
    // The first is for introspection, the second for the subgraph's SDL.
    specifiedByURL: DATE_TIME_SPEC,
    directives: [{ name: 'specifiedBy', args: { url: DATE_TIME_SPEC } }],
    serialize: (instant) => instant,
  });

  return builder.objectRef<Shown>('Authenticator').implement({
    description: `A phone, FIDO token or remembered browser that a user has registered. A field is null when RSA
sent no value. It is null with an \`UPSTREAM_BAD_RESPONSE\` error when RSA sent one that cannot be read.`,
    fields: (t) => ({
      id: t.exposeID('id', { nullable: false, description: "RSA's id for the authenticator." }),
      userId: t.exposeID('userId', { nullable: false, description: "RSA's id for its owner." }),
      name: t.exposeString('name', {
        description: 'Its name, percent-decoded for reading. Users choose it, so show it as text.',
      }),
      rawName: t.exposeString('rawName', {
        description: 'Its name exactly as RSA sent it.',
      }),
      osType: t.exposeString('osType', {
        description: 'Its operating system or kind, such as `FIDO Token`. RSA publishes no list of values.',
      }),
      capabilities: t.exposeString('capabilities', {
        description:
          'What it can do, in a form that RSA does not document. An object or a list comes as JSON text.',
      }),
      registeredDate: t.expose('registeredDate', {
        type: 'DateTime',
        description: 'When it was registered.',
      }),
      lastUsedDate: t.expose('lastUsedDate', {
        type: 'DateTime',
        description: 'When it was last used, by a record that RSA calls inaccurate.',
        deprecationReason: 'RSA says that this date is inaccurate, and may stop sending it.',
      }),
    }),
  });
}
