import { type Authenticator, UNREADABLE, type Value } from '../rsa/read-authenticators.js';
import type { Builder } from './builder.js';
import { CodedError } from './errors.js';

const DATE_TIME_SPEC = 'https://scalars.graphql.org/andimarek/date-time';
const UNREADABLE_VALUE = new CodedError(
  'UPSTREAM_BAD_RESPONSE',
  'RSA sent a value that could not be read.',
  200,
);

function read(value: Value): string | null {
  if (value === UNREADABLE) throw UNREADABLE_VALUE;
  return value;
}

export function defineAuthenticator(builder: Builder) {
  builder.scalarType('DateTime', {
    description: 'An instant in UTC, such as `2018-09-06T15:34:44.000Z`.',
    // The first is for introspection, the second for the subgraph's SDL.
    specifiedByURL: DATE_TIME_SPEC,
    directives: [{ name: 'specifiedBy', args: { url: DATE_TIME_SPEC } }],
    serialize: (instant) => instant,
  });

  return builder.objectRef<Authenticator>('Authenticator').implement({
    description: `A phone, FIDO token or remembered browser that a user has registered. A field is null when RSA
sent no value. It is null with an \`UPSTREAM_BAD_RESPONSE\` error when RSA sent one that cannot be read.`,
    fields: (t) => ({
      id: t.exposeID('id', { nullable: false, description: "RSA's id for the authenticator." }),
      userId: t.exposeID('userId', { nullable: false, description: "RSA's id for its owner." }),
      name: t.string({
        description: 'Its name, percent-decoded for reading. Users choose it, so show it as text.',
        resolve: ({ name }) => read(name),
      }),
      rawName: t.string({
        description: 'Its name exactly as RSA sent it.',
        resolve: ({ rawName }) => read(rawName),
      }),
      osType: t.string({
        description: 'Its operating system or kind, such as `FIDO Token`. RSA publishes no list of values.',
        resolve: ({ osType }) => read(osType),
      }),
      capabilities: t.string({
        description:
          'What it can do, in a form that RSA does not document. An object or a list comes as JSON text.',
        resolve: ({ capabilities }) => read(capabilities),
      }),
      registeredDate: t.field({
        type: 'DateTime',
        description: 'When it was registered.',
        resolve: ({ registeredDate }) => read(registeredDate),
      }),
      lastUsedDate: t.field({
        type: 'DateTime',
        description: 'When it was last used, by a record that RSA calls inaccurate.',
        deprecationReason: 'RSA says that this date is inaccurate, and may stop sending it.',
        resolve: ({ lastUsedDate }) => read(lastUsedDate),
      }),
    }),
  });
}
