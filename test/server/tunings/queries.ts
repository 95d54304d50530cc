import fc from 'fast-check';

const ANA = '{ __typename: "User", id: "ana" }';
const entity = (id) => ({ __typename: 'User', id });

/** For each variable: the ways to declare it, values that fit, and values that do not. */
const VARIABLES = {
  on: [
    ['Boolean!', 'Boolean! = false', 'Boolean = true'],
    [true, false],
    ['yes', 0],
  ],
  all: [['Boolean', 'Boolean = false', 'Boolean = null', 'Boolean! = false'], [true, false], [[true]]],
  id: [
    ['ID!', 'ID! = "odd"', 'ID = 7', 'ID = "%%s"'],
    ['ana', 'gone', 7, ''],
    [1.5, { toString: 1 }],
  ],
  name: [['String!', 'String! = "User"', 'String = "ana"'], ['ana', 'Query', ' '], [7]],
  ids: [
    ['[ID!]!', '[ID!]! = ["ana", 7]', '[ID!] = "odd"', '[ID!] = []'],
    [['gone', 'ana', '..', 'odd'], [], 'ana', 7, [7]],
    [[{}], [null], [['ana']]],
  ],
  entities: [
    ['[_Any!]!', `[_Any!]! = [${ANA}]`, `[_Any!] = ${ANA}`],
    [[entity('odd'), entity(7), {}, entity('gone')], entity('ana'), [[entity('ana')]], 'text', [false, 0]],
    [[null]],
  ],
  nested: [['[[ID]]', '[[ID!]!] = 7'], [[['a'], 'b'], 'a'], [[[[1]]]]],
};

const seldom = (usual, ...rare) => fc.oneof({ arbitrary: usual, weight: 12 * rare.length }, ...rare);
const oneOf = (...values) => fc.constantFrom(...values);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(' '));
const mapVariables = (toArbitrary) =>
  Object.fromEntries(Object.entries(VARIABLES).map(([name, forms]) => [name, toArbitrary(...forms)]));

const variables = fc.record({
  ...mapVariables((_, good, bad) =>
    seldom(fc.oneof(oneOf(...good), oneOf(...good), oneOf(undefined, null)), oneOf(...bad)),
  ),
  undeclared: oneOf(undefined, null, { a: [1] }),
});

/** A plain document has none of the forms that are never compiled, or too few would reach the compiler. */
function documentsOf(plain) {
  const unusual = (usual, ...rare) => (plain ? usual : fc.oneof(usual, usual, oneOf(...rare)));
  const directive = unusual(fc.constant(''), '@skip(if: $on)', '@include(if: $on)', '@skip(if: false)');
  const alias = unusual(fc.constant(''), 'a:', 'b:', 'index:', 'then:', '__proto__:', 'constructor:');
  const field = (head, below = fc.constant('')) => joined(alias, head, directive, below);

  function selection(type, spreads, ...fields) {
    const setOf = (item) =>
      fc
        .uniqueArray(item, { minLength: 1, maxLength: 3, selector: (text) => /\w+/.exec(text)[0] })
        .map((items) => `{ ${items.join(' ')} }`);
    const simple = fc.oneof(...fields, field(oneOf('__typename')));
    const inline = joined(oneOf('...', `... on ${type}`), directive, setOf(simple));
    const repeated = simple.map((text) => `${text} ${text}`);
    const named = spreads.map((spread) => joined(oneOf(spread), directive));
    return setOf(fc.oneof({ arbitrary: simple, weight: 6 }, inline, repeated, ...named));
  }

  const authenticator = selection(
    'Authenticator',
    [],
    field(oneOf('id', 'userId', 'name', 'registeredDate')),
  );
  const user = selection(
    'User',
    ['...Names', '...Names ...Dates'],
    field(oneOf('id', 'rsaEnrollment')),
    field(oneOf('authenticators', 'authenticators(includeBrowsers: $all)'), authenticator),
    field(oneOf('hardwareTokens'), oneOf('{ tokenSerialNumber pinSet usability }')),
  );
  const users = unusual(
    oneOf('user(id: $id)', 'users(ids: $ids)', 'userByUsername(username: $name)', 'me'),
    'user(id: 7)',
    'users(ids: "odd")',
    'users(ids: [$id, "odd"])',
  );
  const entities = unusual(
    oneOf('$entities'),
    `[${ANA}, {}, [1], 1e999]`,
    ANA,
    '[{ __typename: "User", id: $id, more: $nested }]',
  );
  const root = selection(
    'Query',
    plain ? [] : ['...Root'],
    field(users, user),
    field(users, user),
    field(
      entities.map((value) => `_entities(representations: ${value})`),
      user.map((set) => `{ ... on _Entity { __typename } ... on User ${set} }`),
    ),
    ...(plain
      ? []
      : [
          field(
            oneOf('__type(name: $name)', '__type(name: "Query")'),
            joined(
              oneOf('{ kind fields(includeDeprecated: $all) { args(includeDeprecated: $all) { name'),
              directive,
              oneOf('} } }'),
            ),
          ),
        ]),
  );
  return fc.record({
    type: seldom(oneOf('query'), oneOf('mutation', 'subscription')),
    declarations: fc.record(
      mapVariables((declarations) =>
        oneOf(...declarations.filter((text) => !plain || !/= (?!true|false)/.test(text))),
      ),
    ),
    root,
    other: unusual(fc.constant(''), 'query Other { user(id: "other") { id } }'),
  });
}

const FRAGMENTS = {
  Root: 'on Query { root: user(id: $id) { ...Names } }',
  Names: 'on User { authenticators { name } }',
  Dates: 'on User { id authenticators { registeredDate } }',
};

function print({ type, declarations, root, other }) {
  let body = root;
  for (const [name, text] of Object.entries(FRAGMENTS)) {
    if (body.includes(`...${name}`)) body += ` fragment ${name} ${text}`;
  }
  const declared = Object.entries(declarations)
    .filter(([name]) => new RegExp(`\\$${name}\\b`).test(body))
    .map(([name, declaration]) => `$${name}: ${declaration}`);
  return `${other} ${type} Q ${declared.length ? `(${declared})` : ''} ${body}`;
}

/** A document whose operation is named Q, with several sets of variables to send it with. */
export const requests = fc.record({
  query: fc.oneof(documentsOf(true), documentsOf(true), documentsOf(false)).map(print),
  variableSets: fc.array(variables, { minLength: 2, maxLength: 3 }),
  operationName: seldom(oneOf('Q'), oneOf(undefined, 'Other')),
  accept: oneOf('application/json', 'application/graphql-response+json'),
});
