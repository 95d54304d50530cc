import type { Permissions } from '../callers/permissions.js';
import type { Builder } from './builder.js';

export function definePermissions(builder: Builder): void {
  const permissions = builder.objectRef<Permissions>('RsaPermissions').implement({
    description: "What the caller's access token may read.",
    fields: (t) => ({
      readSelf: t.exposeBoolean('readSelf', {
        nullable: false,
        description: 'The access token names a user, and may read them as `me`.',
      }),
      readAnyone: t.exposeBoolean('readAnyone', {
        nullable: false,
        description: "It may read anyone's `authenticators` and `hardwareTokens`.",
      }),
      readDirectory: t.exposeBoolean('readDirectory', {
        nullable: false,
        description: 'It may use `searchRsaUsers` and `rsaAccount`.',
      }),
      readEvents: t.exposeBoolean('readEvents', { nullable: false, description: 'It may use `rsaEvents`.' }),
    }),
  });

  builder.queryField('rsaPermissions', (t) =>
    t.field({
      type: permissions,
      description: `What the caller may read, so that a page can offer only that. Makes no call to RSA.
Null comes with an error: \`UNAUTHENTICATED\` when there is no valid access token.`,
      extensions: { queryCost: { lookups: 0 } },
      resolve: (_, _args, { reader }) => reader.permissions(),
    }),
  );
}
