import { buildSchema, findBreakingChanges, findDangerousChanges, print } from 'graphql';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.js';
import { projectFile } from '../support/files.js';
import { RELEASES, released, releasedText } from './released.js';

const keysOf = (type) =>
  [type?.astNode, ...(type?.extensionASTNodes ?? [])]
    .flatMap((node) => node?.directives ?? [])
    .filter(({ name }) => name.value === 'key')
    .map(print);

function breakingChanges(releasedSdl, sdl) {
  // Federation's directives are used without being defined.
  const [before, after] = [releasedSdl, sdl].map((text) => buildSchema(text, { assumeValidSDL: true }));
  const defaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE',
  );
  const lostKeys = Object.values(before.getTypeMap()).flatMap((type) =>
    keysOf(type)
      .filter((key) => !keysOf(after.getType(type.name)).includes(key))
      .map((key) => `${type.name} lost ${key}.`),
  );
  return [...findBreakingChanges(before, after), ...defaults]
    .map((change) => change.description)
    .concat(lostKeys);
}

test.each(Object.entries(released('schemas.json')))(
  '`schema` keeps all of each released %s, under %j',
  async (file, env) => {
    const { status, output } = await runCommand(['schema'], { env });
    expect(status, output).toBe(0);
    for (const release of RELEASES)
      expect(breakingChanges(releasedText(`${release}/${file}`), output)).toEqual([]);
  },
);

test.each(RELEASES)('the schema file of the package keeps all of that of %s', (release) => {
  const sdl = projectFile('schema.graphql');
  expect(breakingChanges(releasedText(`${release}/schema/plain.graphql`), sdl)).toEqual([]);
});

test.each([
  ['a lost field', 'rawName: String', '', [expect.stringContaining('rawName')]],
  ['another default', 'Boolean = true', 'Boolean = false', [expect.stringContaining('includeBrowsers')]],
  ['a lost key', '@key(fields: "id")', '', ['User lost @key(fields: "id").']],
  ['a new field', 'rawName: String', 'rawName: String model: String', []],
])('the comparison judges %s rightly', (_, from, to, changes) => {
  const sdl = releasedText('a26a8b8/schema/plain.graphql');
  expect(breakingChanges(sdl, sdl.replace(from, to))).toEqual(changes);
});
