import { issuerSettings } from '../../test/servers/issuer.js';

/** The settings that have the service check the tokens of this issuer. */
export const tokenSettings = ({ port }) => ({
  ...issuerSettings(`http://127.0.0.1:${port}`),
  AUTH_READ_ALL: 'groups=Help Desk',
});

/** Callers who may read anyone, each with a `name` and a `token` under the issuer's newest key. */
export const signIn = (issuer, count) =>
  Promise.all(
    Array.from({ length: count }, async (_, index) => {
      const name = `caller-${index}`;
      const token = await issuer.ask('sign', {
        sub: name,
        azp: 'help-desk',
        email: `${name}@example.com`,
        groups: ['Staff', 'Help Desk'],
      });
      return { name, token };
    }),
  );
