import fc from 'fast-check';
import { getIntrospectionQuery } from 'graphql';
import { expect, test } from 'vitest';
import { startCommand } from '../../support/command.js';
import { ask, codes } from '../../support/http.js';
import { startScriptedRsa } from '../../support/rsa.js';
import { MANY_USERS, manyIds, serveScripted } from '../../support/service.js';

const LIST = 'authenticators { id }';
const ALL =
  'id authenticators { __typename id userId name rawName osType capabilities registeredDate lastUsedDate }';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');
const aliases = (count, field) => times(count, (index) => `a${index}: ${field}`);
const users = (selection) => `query ($ids: [ID!]!) { users(ids: $ids) { ${selection} } }`;
const entities = (selection) =>
  `query ($all: [_Any!]!) { _entities(representations: $all) { ... on User { ${selection} } } }`;
const representations = (count) => ({ all: manyIds(count).map((id) => ({ __typename: 'User', id })) });
const doubling = (type, last, spreads) =>
  `${times(40, (n) => `fragment F${n} on ${type} { ${spreads(`...F${n + 1}`)} }`)} fragment F40 on ${type} { ${last} }`;

const PAST_A_LIMIT = [
  [/5000 lookups/, MANY_USERS, { ids: manyIds(5001) }],
  [/5000 lookups/, MANY_USERS, { ids: Array(250_000).fill('x') }],
  [/5000 lookups/, `{ users(ids: ${JSON.stringify(manyIds(5001))}) { ${LIST} } }`],
  [
    /5000 lookups/,
    `query ($ids: [ID!]! = ${JSON.stringify(manyIds(5001))}) { users(ids: $ids) { ${LIST} } }`,
  ],
  [/5000 lookups/, users(aliases(51, LIST)), { ids: manyIds(100) }],
  [
    /5000 lookups/,
    `query ($ids: [ID!]!) { ${aliases(51, `users(ids: $ids) { ${LIST} }`)} }`,
    { ids: manyIds(100) },
  ],
  [
    /5000 lookups/,
    `${users('...F')} fragment F on User { ... { ${aliases(51, LIST)} } }`,
    { ids: manyIds(100) },
  ],
  [/5000 lookups/, entities(LIST), representations(5001)],
  [/users × selected fields/, users(aliases(101, 'id')), { ids: manyIds(1000) }],
  [/users × selected fields/, users(`authenticators { ${aliases(100, 'name')} }`), { ids: manyIds(1000) }],
  [/users × selected fields/, users(aliases(1000, 'id')), { ids: ['x'.repeat(900_000)] }],
  [/users × selected fields/, users(aliases(100, 'id')), { ids: Array(600).fill('\u0001'.repeat(256)) }],
  [/users × selected fields/, users(`${LIST} `.repeat(2400)), { ids: manyIds(5000) }],
  [/users × selected fields/, entities('id'), { all: Array(200_000).fill({}) }],
  [/10,000 tokens/, `{ ${'__typename '.repeat(10_000)} }`],
  [/10,000 tokens/, `${'#\n'.repeat(300_000)} { __typename }`],
  [/brackets/, `${'{ a '.repeat(3000)}${'}'.repeat(3000)}`],
  [/brackets/, `{ users(ids: ${'['.repeat(4000)}${']'.repeat(4000)}) { id } }`],
  [/20 fields/, `{ __type(name: "User") { ${'ofType { '.repeat(20)} name ${'}'.repeat(20)} } }`],
  [/20 fields/, '{ __type(name: "User") { ...F } } fragment F on __Type { ofType { ...F } }'],
  [
    /100,000 selections/,
    `{ __type(name: "User") { ...F0 } } ${doubling('__Type', 'name', (next) => next + next)}`,
  ],
  [/100,000 selections/, `{ __typename } ${doubling('User', 'id', (next) => next + next)}`],
  [/describe the schema/, `{ ${aliases(600, '_service { sdl }')} }`],
  [/256 characters/, `{ user(id: ${'1'.repeat(400_000)}) { ${aliases(1000, 'id')} } }`],
  [/256 characters/, users(`${'a'.repeat(500_000)}: id`), { ids: manyIds(5000) }],
];

test('with a 256 MB heap, what is past a limit gets one refusal and no call, and what is within it passes', async () => {
  const rsa = await startScriptedRsa();
  const { url } = await startCommand('serve', {
    nodeArgs: ['--max-old-space-size=256'],
    env: { RSA_KEY: rsa.keyFile, AUTH: 'none', RSA_TIMEOUT_MS: '100000' },
  });
  for (const [message, query, variables] of PAST_A_LIMIT) {
    expect(await ask(url, query, { variables }), query.slice(0, 100)).toEqual({
      errors: [
        {
          message: expect.stringMatching(message),
          extensions: { code: 'LIMIT_EXCEEDED', retryable: false, requestId: expect.any(String) },
        },
      ],
    });
  }
  expect(rsa.calls).toEqual([]);

  const ordinary = [
    [getIntrospectionQuery({ specifiedByUrl: true, inputValueDeprecation: true, schemaDescription: true })],
    [`{ ${times(100, (n) => `a${n}: user(id: "u${n}") { ${ALL} }`)} }`],
    [entities(ALL), representations(5000)],
    [users(aliases(100, 'id')), { ids: manyIds(1000) }],
  ];
  for (const [query, variables] of ordinary) expect(codes(await ask(url, query, { variables }))).toEqual([]);

  // Within the limits, but made to multiply errors, or the cost of locating each.
  const malformed = await ask(url, entities('id'), { variables: { all: Array(10_000).fill({}) } });
  expect(malformed.errors).toHaveLength(10_000);
  const padded = await ask(url, '\n'.repeat(400_000) + MANY_USERS, {
    variables: { ids: Array(5000).fill('..') },
  });
  expect(padded.errors).toHaveLength(5000);
  for (let run = 0; run < 2; run++) {
    const { errors } = await ask(url, users('id'), { variables: { ids: Array(100_000).fill({}) } });
    expect(errors.length).toBeLessThan(100);
  }
}, 120_000);

test('MAX_LOOKUPS counts lookups by name, and a field that is merged once', async () => {
  const { query } = await serveScripted(undefined, { MAX_LOOKUPS: '3' });
  const byEmail = (count) => `{ ${aliases(count, 'userByEmail(email: "ana@example.com") { id }')} }`;
  expect([codes(await query(byEmail(3))), codes(await query(byEmail(4)))]).toEqual([[], ['LIMIT_EXCEEDED']]);
  expect(
    codes(await query(users(`${LIST} authenticators { name }`), { variables: { ids: manyIds(3) } })),
  ).toEqual([]);
});

test('a cycle of fragments is left to validation, which names it', async () => {
  const { query } = await serveScripted();
  const { errors } = await query('{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }');
  expect(errors[0].message).toMatch(/Cannot spread fragment "A" within itself/);
});

test('only the key of a representation counts, however many other values it has and however often it is used', async () => {
  const { query } = await serveScripted();
  const padding = Object.fromEntries(manyIds(50_000).map((name) => [name, 0]));
  const all = [{ __typename: 'User', id: 'a', note: 'x'.repeat(100_000), ...padding }];
  const text = `query ($all: [_Any!]!) { ${aliases(700, '_entities(representations: $all) { ...F }')} } fragment F on User { id }`;
  expect(Object.values((await query(text, { variables: { all } })).data)).toEqual(
    Array(700).fill([{ id: 'a' }]),
  );
});

/** A root field with its users and their lists, each written in one of the ways that GraphQL has. */
const rootField = fc.record({
  field: fc.constantFrom(['users', 'ids', 'ID'], ['usersByUsername', 'usernames', 'String']),
  users: fc.nat(6),
  lists: fc.array(fc.constantFrom(LIST, 'hardwareTokens { name }'), { maxLength: 3 }),
  given: fc.constantFrom('literal', 'variable', 'default', 'variables in a list'),
  wrap: fc.constantFrom('plain', 'inline', 'fragment', 'twice'),
});

function toRequest(roots) {
  const [declared, fragments, variables] = [[], [], {}];
  const selections = roots.map(({ field: [name, argument, type], users, lists, given, wrap }, n) => {
    const names = manyIds(users, `r${n}-`);
    let value = JSON.stringify(names);
    if (given === 'variables in a list') {
      value = `[${names.map((_, index) => `$v${n}_${index}`)}]`;
      for (const [index, id] of names.entries()) {
        declared.push(`$v${n}_${index}: ${type}!`);
        variables[`v${n}_${index}`] = id;
      }
    } else if (given !== 'literal') {
      declared.push(`$v${n}: [${type}!]! = ${given === 'default' ? value : '[]'}`);
      if (given === 'variable') variables[`v${n}`] = names;
      value = `$v${n}`;
    }
    const body = `id ${lists.map((list, index) => `l${index}: ${list}`).join(' ')}`;
    if (wrap === 'fragment') fragments.push(`fragment F${n} on User { ${body} }`);
    const wrapped = {
      plain: body,
      inline: `... { ${body} }`,
      fragment: `...F${n}`,
      twice: `${body} ${body}`,
    };
    return `r${n}: ${name}(${argument}: ${value}) { ${wrapped[wrap]} }`;
  });
  const head = declared.length > 0 ? `query (${declared})` : '';
  return [`${head} { ${selections.join(' ')} } ${fragments.join(' ')}`, { variables }];
}

test('however it is written, a request is refused just when it asks for more than MAX_LOOKUPS', async () => {
  const { query, calls } = await serveScripted(undefined, { MAX_LOOKUPS: '10', CACHE_TTL_SECONDS: '0' });
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(rootField, { minLength: 1, maxLength: 3 }), async (roots) => {
    const lookups = roots.reduce(
      (sum, { field, users, lists }) => sum + users * Math.max(lists.length, field[0] === 'users' ? 0 : 1),
      0,
    );
    calls.length = 0;
    seen.add(lookups > 10);
    expect(codes(await query(...toRequest(roots)))).toEqual(lookups > 10 ? ['LIMIT_EXCEEDED'] : []);
    expect(calls.length).toBeLessThanOrEqual(lookups > 10 ? 0 : 2 * lookups);
  });
  await fc.assert(property, { seed: 10, numRuns: 300 });
  expect(seen.size).toBe(2);
});

test('with a 128 MB heap, ever new queries and ids that are cut from long texts do not fill it', async () => {
  const { url } = await startCommand('serve', {
    nodeArgs: ['--max-old-space-size=128'],
    env: { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none', CACHE_TTL_SECONDS: '600' },
  });
  for (let n = 0; n < 150; n++) {
    const user = `user(id: "${String(n).padEnd(36, 'x')}") { ${LIST} }`;
    const literal = n % 10 === 0 ? '\\n'.repeat(300_000) : 'x'.repeat(950_000);
    for (let run = 0; run < 2; run++)
      expect(codes(await ask(url, `{ ${user} long: user(id: "${literal}") { __typename } }`))).toEqual([]);
  }
}, 120_000);
