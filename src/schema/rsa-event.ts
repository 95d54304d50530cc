import type { SignInEvent } from '../rsa/read-events.js';
import type { Builder } from './builder.js';
import type { Shown } from './values.js';

// It has no id: RSA's is a number that is too large for JSON's readers.
export function defineRsaEvent(builder: Builder) {
  return builder.objectRef<Shown<SignInEvent>>('RsaEvent').implement({
    description: `One step of a user's sign-in, as RSA logged it. A field is null when RSA sent no value.
It is null with an \`UPSTREAM_BAD_RESPONSE\` error when RSA sent one that cannot be read.`,
    fields: (t) => ({
      time: t.expose('time', { type: 'DateTime', description: 'When it happened.' }),
      code: t.exposeString('code', { description: "RSA's number for this kind of event, as text." }),
      level: t.exposeString('level', { description: 'Such as `notice` or `error`.' }),
      description: t.exposeString('description', {
        description: "What happened, in RSA's words. They may change between RSA's releases.",
      }),
      method: t.exposeString('method', { description: 'The way of signing in that was used.' }),
      application: t.exposeString('application', { description: 'What the user was signing in to.' }),
    }),
  });
}
