import { buildSchema, printSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { createSchema, printSdl } from '../../src/schema/index.js';
import { demoExamples, starterExamples } from '../../src/server/pages/examples.js';
import { runCommand, startCommand } from '../support/command.js';
import { ask, codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { startTestSandbox } from '../support/rsa.js';
import { serve } from '../support/service.js';
import { AS_EMPLOYEE, AS_PERSON, entitiesRequest, federationOf, ourFields, schemaFor } from './company.js';

const PLAIN = { FEDERATION_KEY: 'email' };
const NAMES = [
  { ...PLAIN, FEDERATION_TYPE: 'Employee' },
  { ...PLAIN, FEDERATION_PREFIX: 'MFA' },
  { ...AS_EMPLOYEE, FEDERATION_KEY_TYPE: 'EmailAddress' },
  { ...AS_PERSON, FEDERATION_PATH: '/subgraph' },
];
const PEOPLE = ['john.doe', 'token-expired', 'locked', 'server-error', 'nobody'].map(
  (name) => `${name}@example.com`,
);
const RULES = {
  AUTH_READ_SELF: '*',
  AUTH_READ_DIRECTORY: 'groups=Directory',
  AUTH_READ_EVENTS: 'groups=Events',
};

test('a prefix takes the place of a leading Rsa, and leaves the key and its type alone', () => {
  const schema = buildSchema(printSdl(schemaFor({ ...AS_EMPLOYEE, FEDERATION_KEY_TYPE: 'EmailAddress' })), {
    assumeValidSDL: true,
  });
  const fields = Object.values(schema.getType('Employee').getFields());

  expect(fields.map(({ name, type }) => `${name}: ${type}`).sort()).toEqual([
    'mfaAccount: MfaAccount',
    'mfaAuthenticators: [MfaAuthenticator!]',
    'mfaEnrollment: MfaEnrollment',
    'mfaEvents: [MfaEvent!]',
    'mfaFindings: [MfaFinding!]',
    'mfaHardwareTokens: [MfaHardwareToken!]',
    'workEmail: EmailAddress!',
  ]);
  expect(
    printSchema(schema)
      .match(/(?<=^(type|enum|scalar) )(?!Mfa)\w+/gm)
      .sort(),
  ).toEqual(['EmailAddress', 'Employee']);
});

test.each([
  ['MFA', 'mfaAccount', 'MFAAccount'],
  ['RSASecurID', 'rsaSecurIDAccount', 'RSASecurIDAccount'],
  ['Rsa', 'rsaAuthenticators', '[RsaAuthenticator!]'],
])('the prefix %s gives %s: %s', (prefix, field, type) => {
  const fields = schemaFor({ ...PLAIN, FEDERATION_PREFIX: prefix })
    .getType('User')
    .getFields();
  expect(String(fields[field].type)).toBe(type);
});

test('no description speaks of a field or a type that the subgraph lacks', () => {
  const namesIn = (schema) =>
    new Set(printSdl(schema).match(/(?<=^ {2})\w+(?=[:(])|(?<=^(type|enum) )\w+/gm));
  const subgraph = schemaFor(AS_EMPLOYEE);
  const lacking = [...namesIn(createSchema())].filter((name) => !namesIn(subgraph).has(name));

  expect(lacking).toContain('rsaFindings');
  expect(lacking.filter((name) => printSdl(subgraph).includes(`\`${name}\``))).toEqual([]);
});

/** All that callers and operators see when each kind of caller asks for every field, with the names taken out. */
async function observe(env, sandbox, issuer) {
  const service = await serve({ RSA_KEY: sandbox.keyFile, ...issuer.settings, ...RULES, ...env });
  const everything = ourFields(env).map(({ selection }, index) => `f${index}: ${selection}`);
  const { query, variables } = entitiesRequest(env, everything.join(' '), PEOPLE);
  const callers = [
    await issuer.as({ groups: ['Directory', 'Events'] }),
    await issuer.as(),
    await issuer.as({ scope: '', email: PEOPLE[0] }),
    {},
  ];
  const answers = [];
  for (const caller of callers) {
    const url = service.origin + (env.FEDERATION_PATH ?? '/graphql');
    const { data, errors } = await ask(url, query, { ...caller, variables });
    const described = errors.map(({ path, extensions, message }) => `${path} ${extensions.code} ${message}`);
    answers.push({ data, errors: described.sort() });
  }
  const audit = service.logs
    .filter(({ msg }) => msg === 'audit')
    .map((line) => ['read', 'readEvents', 'refused', 'failed', 'codes'].map((name) => line[name]?.sort()));
  const metrics = (await service.metrics()).match(/^securid_(requests|request_errors)_total.*/gm);
  return { answers, audit, metrics };
}

test('under any names the answers, rights, messages, audit lines and metrics are those of our own', async () => {
  const [sandbox, issuer] = await Promise.all([startTestSandbox(), startIssuer()]);
  const [plain, ...renamed] = await Promise.all(
    [PLAIN, ...NAMES].map((env) => observe(env, sandbox, issuer)),
  );

  const answered = JSON.stringify(plain.answers[0].data);
  for (const value of ['NONE_USABLE', 'METHOD_LOCKED', '"usability":"EXPIRED"'])
    expect(answered).toContain(value);
  expect(plain.audit.map(([read, , refused]) => [read.length, refused.length])).toEqual([
    [4, 0],
    [4, 5],
    [1, 5],
    [0, 5],
  ]);
  for (const observed of renamed) expect(observed).toEqual(plain);
});

test.each([
  [{ FEDERATION_KEY: 'rsaId:id', FEDERATION_PREFIX: 'Mfa' }, 'token-expired', ['NOT_CHECKED']],
  [{ FEDERATION_KEY: 'login:username', FEDERATION_PREFIX: 'Mfa' }, 'token-expired', []],
])('with %j, findings say whether the account could be checked', async (env, key, more) => {
  const service = await serve({ RSA_KEY: (await startTestSandbox()).keyFile, ...env });
  const selection = 'mfaEnrollment mfaFindings { code } mfaHardwareTokens { usability }';
  const { query, variables } = entitiesRequest(env, selection, [key]);

  expect((await service.query(query, { variables })).data._entities).toEqual([
    {
      mfaEnrollment: 'NONE_USABLE',
      mfaFindings: ['TOKEN_NOT_USABLE', ...more].map((code) => ({ code })),
      mfaHardwareTokens: [{ usability: 'EXPIRED' }],
    },
  ]);
});

test("the error about a representation has the company's names, and tells a null key from a malformed one", async () => {
  const service = await serve({ RSA_KEY: (await startTestSandbox()).keyFile, ...AS_PERSON });
  const { query, variables } = entitiesRequest(AS_PERSON, 'workEmail', [null, 7]);

  const result = await service.query(query, { variables });

  expect(codes(result)).toEqual(['BAD_USER_INPUT', 'BAD_USER_INPUT']);
  expect(result.errors.map(({ message }) => message)).toEqual([
    'This person has no value for "workEmail", so they cannot be looked up in RSA.',
    'A representation must be an object with __typename "Person" and "workEmail" of type String.',
  ]);
});

test.each([{}, AS_PERSON])(
  'with %j, _Service.sdl is String!, as the subgraph specification has it',
  (env) => {
    expect(String(schemaFor(env).getType('_Service').getFields().sdl.type)).toBe('String!');
  },
);

describe.each([AS_EMPLOYEE, AS_PERSON, { FEDERATION_KEY: 'rsaId:id', FEDERATION_PREFIX: 'MFA' }])(
  'with %j',
  (env) => {
    test("GraphiQL's examples get an answer", async () => {
      const { query } = await serve({ RSA_KEY: (await startTestSandbox()).keyFile, ...env });
      const examples = [starterExamples, demoExamples].flatMap((make) => make(federationOf(env)).graphiql);

      for (const example of examples) {
        const { data, errors } = await query(example);
        expect([errors, data._entities[0].mfaAuthenticators.length]).toEqual([undefined, 3]);
      }
    });
  },
);

describe('the commands', () => {
  const env = { ...AS_PERSON, FEDERATION_PATH: '/subgraph' };

  test('`schema` prints what the subgraph serves, at whichever path', async () => {
    const { origin } = await serve({ RSA_KEY: (await startTestSandbox()).keyFile, ...env });
    const { data } = await ask(`${origin}/subgraph`, '{ _service { sdl } }');

    expect(data._service.sdl).toContain('type Person @key(fields: "workEmail") @interfaceObject {');
    expect(await runCommand(['schema'], { env })).toEqual({ status: 0, output: `${data._service.sdl}\n` });
  });

  test.each([
    [env, 0, /^ok +Search/m],
    [{ ...env, FEDERATION_TYPE: 'MfaAccount' }, 1, /^FAIL +Settings[\s\S]*MfaAccount is also/m],
    [{ ...PLAIN, FEDERATION_KEY_TYPE: 'RsaAccount' }, 0, /^warn +Settings.*leaves out our field rsaAccount/m],
  ])('`check` under %j ends with %i, and says %s', async (names, status, said) => {
    const settings = { RSA_KEY: (await startTestSandbox()).keyFile, ...RULES, ...names };
    expect(await runCommand(['check', PEOPLE[0]], { env: settings })).toEqual({
      status,
      output: expect.stringMatching(said),
    });
  });

  test('`serve` logs a field that is left out, and names the prefix', async () => {
    const { printed } = await startCommand('serve', {
      env: {
        RSA_KEY: (await startTestSandbox()).keyFile,
        AUTH: 'none',
        ...PLAIN,
        FEDERATION_KEY_TYPE: 'RsaAccount',
      },
    });
    expect(await printed(/.*leaves out.*\n/)).toMatch(/"warn".*rsaAccount\. Set FEDERATION_PREFIX/);
  });
});
