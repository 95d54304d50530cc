const AUDIENCE = 'https://authenticators.example.com';

/** The settings that have the service check the tokens of this issuer. */
export const tokenSettings = ({ port }) => ({
  AUTH: 'jwt',
  AUTH_ISSUER: `http://127.0.0.1:${port}`,
  AUTH_AUDIENCE: AUDIENCE,
  AUTH_READ_ALL: 'groups=Help Desk',
});

/** Callers who may read anyone, each with a `name` and a `token` under the issuer's newest key. */
export const signIn = (issuer, count) =>
  Promise.all(
    Array.from({ length: count }, async (_, index) => {
      const name = `caller-${index}`;
      const token = await issuer.ask('sign', {
        sub: name,
        aud: AUDIENCE,
        azp: 'help-desk',
        email: `${name}@example.com`,
        groups: ['Staff', 'Help Desk'],
      });
      return { name, token };
    }),
  );
