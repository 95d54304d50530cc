// Requests that are as costly as the limits allow. `code` is the error that each must get, where it gets one.
const MB = 1024 * 1024;
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const times = (count, make) => list(count, make).join(' ');
const aliases = (count, field, length = 1) => times(count, (n) => `${`a${n}`.padEnd(length, '_')}: ${field}`);
const users = (selection) => `query ($ids: [ID!]!) { users(ids: $ids) { ${selection} } }`;
const entities = (count, selection) =>
  `query ($all: [_Any!]!) { ${aliases(count, `_entities(representations: $all) { ...F }`)} } fragment F on User { ${selection} }`;
const ids = (count, length, filler = 'x') => ({ ids: list(count, (n) => String(n).padEnd(length, filler)) });
const wide = (keys) => ({
  __typename: 'User',
  id: 'a',
  ...Object.fromEntries(list(keys, (n) => [`k${n}`, 0])),
});
const LIST = 'authenticators { id }';
const DENIED = 'UNAUTHENTICATED';
const INVALID = 'GRAPHQL_VALIDATION_FAILED';

export const LARGEST = [
  [
    'a representation with 80,000 keys, under 700 aliases',
    entities(700, LIST),
    { all: [wide(80_000)] },
    DENIED,
  ],
  [
    'the same, 4,000 times in one list',
    `query ($r: _Any!) { _entities(representations: [${'$r '.repeat(4000)}]) { ... on User { id } } }`,
    { r: wide(80_000) },
  ],
  [
    '10,000 malformed representations',
    entities(1, 'id'),
    { all: list(10_000, () => ({})) },
    'BAD_USER_INPUT',
  ],
  ['5,000 users who may not be read', users(`id ${LIST}`), ids(5000, 200), DENIED],
  ['the same, with the list selected 200 times', users(`${LIST} `.repeat(200)), ids(5000, 8), DENIED],
  ['100,000 ids', users('id'), ids(100_000, 7)],
  ['100,000 fields with long names and keys', users(aliases(100, 'id', 64)), ids(1000, 60)],
  ['one id of 1 MB, 6 times', users(aliases(6, 'id')), ids(1, MB - 1000)],
  ['ids of control characters', users(aliases(6, 'id')), ids(600, 256, '\u0001')],
  ['one field 9,990 times', `{ ${'__typename '.repeat(9990)} }`],
  [
    'one field with a long argument 300 times',
    `{ ${`user(id: "${'x'.repeat(3400)}") { id } `.repeat(300)} }`,
  ],
  ['3,000 fields in conflict', `{ ${times(1500, () => 'a: __typename a: me')} }`, undefined, INVALID],
  [
    'a fragment with a long argument, in 800 operations',
    `${times(800, (n) => `query Q${n || ''} { ...F }`)} fragment F on Query { ${`user(id: "${'x'.repeat(500_000)}") { id } `.repeat(2)} }`,
    { a: 'a' },
  ],
  [
    '2,400 uses of a variable, in 380 operations',
    `${times(380, (n) => `query Q${n || ''} ($a: ID!) { ...F }`)} fragment F on Query { users(ids: [${'$a '.repeat(2400)}]) { id } }`,
    { a: 'a' },
    INVALID,
  ],
  [
    'a chain of 300 fragments',
    `{ ...F0 } ${times(300, (n) => `fragment F${n} on Query { __typename ...F${n + 1} }`)} fragment F300 on Query { __typename }`,
  ],
  [
    'fragments that double 13 times',
    `{ ...F0 } ${times(13, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)} fragment F13 on Query { __typename }`,
  ],
  [
    '990 descriptions of every field of every field',
    `{ __schema { types { fields { type { ofType { ofType { ofType { fields { ${aliases(990, 'description', 64)} } } } } } } } } }`,
  ],
  [
    '990 descriptions of every field',
    `{ __schema { types { fields { ${aliases(990, 'description', 64)} } } } }`,
  ],
  ['999 copies of the SDL', `{ _service { ${aliases(999, 'sdl')} } }`],
  [
    '3,000 unknown fields with long names',
    `{ ${times(3000, (n) => `a${n}`.padEnd(256, 'x'))} }`,
    undefined,
    INVALID,
  ],
  ['a literal of 340,000 escapes', `{ user(id: "${'\\n'.repeat(340_000)}") { id } }`],
  ['a block string of 500,000 lines', `{ user(id: """${'\n'.repeat(500_000)}""") { id } }`],
  ['100,000 values of the wrong type', users('id'), { ids: list(100_000, () => ({})) }, 'BAD_USER_INPUT'],
].map(([name, query, variables, code]) => ({
  name,
  code,
  body: JSON.stringify({ query, variables, operationName: query.startsWith('query Q ') ? 'Q' : undefined }),
}));

/** Each makes a query that has not been seen, to fill the caches with the entries that hold the most. */
export const EVER_NEW = [
  (n) => `{ user(id: "${n}${'x'.repeat(400_000)}") { id } }`,
  (n) => `{ user(id: "${n}${'\\n'.repeat(20_000)}") { id } }`,
  (n) => `{ user(id: "${n}${'x'.repeat(30_000)}") { id } }`,
  (n) => `query Q${n} { ${aliases(600, '__typename')} }`,
  (n) =>
    `query Q${n} { me { ${'id authenticators { id userId name rawName osType capabilities registeredDate } hardwareTokens { name deviceType pinSet expiryDate } '.repeat(6)} } }`,
];
