import { describe, expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { device, reply, usualReply } from '../support/rsa.js';
import { AS_EMPLOYEE, AS_PERSON, ourFields, PEOPLE, startCompany } from './company.js';
import { GATEWAYS } from './supergraph.js';

const pathsOf = ({ errors }) => errors.map(({ path }) => path.join('.')).sort();

describe.each(GATEWAYS)('through $gateway', ({ start }) => {
  describe.each([
    { env: AS_EMPLOYEE, root: 'employees' },
    { env: AS_PERSON, root: 'people' },
  ])('with FEDERATION_TYPE=$env.FEDERATION_TYPE', ({ env, root }) => {
    test("each person gets their own list, beside the company's own authenticators", async () => {
      const query = await startCompany(start, env);

      const { data, errors } = await query(
        `{ ${root} { name mfaAuthenticators { __typename id } } customers { authenticators { id } } }`,
      );

      expect(errors).toBeUndefined();
      expect(data[root]).toEqual(
        PEOPLE.map(({ name }) => ({
          name,
          mfaAuthenticators: [{ __typename: 'MfaAuthenticator', id: `device-of-id-${name}` }],
        })),
      );
      expect(data.customers).toEqual([{ authenticators: [{ id: 7 }] }]);
    });

    test('when the third of five cannot be looked up, the error of every field of ours names them', async () => {
      const query = await startCompany(start, env, (call) =>
        call.lookup?.email === 'cy@example.com' ? reply(400) : usualReply(call),
      );
      const fields = ourFields(env);

      const result = await query(`{ ${root} { name ${fields.map(({ selection }) => selection)} } }`);

      expect(result.data[root].map(({ name }) => name)).toEqual(PEOPLE.map(({ name }) => name));
      expect(pathsOf(result)).toEqual(fields.map(({ name }) => `${root}.2.${name}`).sort());
      expect(new Set(codes(result))).toEqual(new Set(['BAD_USER_INPUT']));
    });

    test('the error of one list, or of one value in a list, has its whole path under aliases', async () => {
      const query = await startCompany(start, env, (call) => {
        if (call.id === 'id-cy' && call.isHardware) return reply(500);
        if (call.id !== 'id-di' || call.isHardware) return usualReply(call);
        return reply(200, [device('good'), device('odd', { registeredDate: 'x' })]);
      });

      const result = await query(
        `{ all: ${root} { tokens: mfaHardwareTokens { name } mfaAuthenticators { since: registeredDate } } }`,
      );

      expect(pathsOf(result)).toEqual(['all.2.tokens', 'all.3.mfaAuthenticators.1.since']);
      expect(codes(result).sort()).toEqual(['UPSTREAM_BAD_RESPONSE', 'UPSTREAM_ERROR']);
    });
  });

  test('each type of an entity interface has our fields as its own', async () => {
    const query = await startCompany(start, AS_PERSON);

    const { data } = await query(`{ people {
      __typename
      ... on Employee { mfaAuthenticators { id } }
      ... on Contractor { mfaHardwareTokens { tokenSerialNumber } }
    } }`);

    expect(data.people.slice(0, 2)).toEqual([
      { __typename: 'Contractor', mfaHardwareTokens: [{ tokenSerialNumber: 'token-of-id-ana' }] },
      { __typename: 'Employee', mfaAuthenticators: [{ id: 'device-of-id-bo' }] },
    ]);
  });
});
