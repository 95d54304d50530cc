import type { Authenticator } from '../rsa/read-authenticators.js';
import type { Builder } from './builder.js';
import type { Shown } from './values.js';

export function defineAuthenticator(builder: Builder) {
  return builder.objectRef<Shown<Authenticator>>('Authenticator').implement({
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
