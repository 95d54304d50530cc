import { join } from 'node:path';
import { expect, test } from 'vitest';
import { printJwk, printKeyFile } from '../../src/sandbox/keys.js';
import { loadEnv } from '../../src/settings/env.js';
import { readSettings } from '../../src/settings/index.js';
import { tempDir, tempFile } from '../support/files.js';
import { key } from '../support/rsa.js';

const KEY_FILE = printKeyFile(key, 'https://example.com/AdminInterface/restapi');
const read = (env) => () => readSettings({ AUTH: 'none', ...env });

test.each(['RSA_KEY_FILE', 'RSA_OAUTH_KEY_FILE', 'NODE_EXTRA_CA_CERTS'])(
  '%s names the full path that was tried',
  (name) => {
    expect(read({ [name]: 'keys/absent.key' })).toThrow(
      `${name}: cannot be read: there is no such file. The path is ${join(process.cwd(), 'keys/absent.key')}`,
    );
  },
);

test('a folder, an empty file and a path that starts with ~ are each explained', () => {
  const [folder, empty] = [tempDir(), tempFile('')];
  expect(read({ RSA_KEY_FILE: folder })).toThrow(`it is a folder. The path is ${folder}`);
  expect(read({ RSA_KEY_FILE: empty })).toThrow(new RegExp(`is empty.*The path is ${empty}`));
  expect(read({ RSA_KEY_FILE: '~/absent.key' })).toThrow('Only a shell expands "~"');
});

test.each(['rsa.key', '/run/secrets/rsa', 'C:\\keys\\{1}.key'])(
  'RSA_KEY=%s points to RSA_KEY_FILE',
  (path) => {
    expect(read({ RSA_KEY: path })).toThrow(/RSA_KEY: .*path goes in RSA_KEY_FILE/);
  },
);

const pem = key.export({ type: 'pkcs1', format: 'pem' });

test.each([
  ['the file', KEY_FILE],
  ['an escaped JWK', JSON.stringify(JSON.stringify(JSON.parse(printJwk(key))))],
  ['a PEM', pem],
  ['the file in base64', btoa(KEY_FILE)],
  ['some lines of a PEM', pem.split('\n').slice(1, 4).join('\n')],
  ['the first line of a PEM', pem.split('\n')[1]],
])('%s, given as a path, is not printed', (_, text) => {
  expect(read({ RSA_KEY_FILE: text })).toThrow(
    /^[^\n]*\n {2}RSA_KEY_FILE: must be a file's path, not its text\. An API key's text goes in RSA_KEY\.$/,
  );
});

const rulesIn = (line, env = {}) => loadEnv(env, tempFile(`PORT=1 #one\r\n${line}\r\n`)).AUTH_READ_ALL;

test.each([
  ['AUTH_READ_ALL=groups=Help Desk;dn=CN=a, DC=b # who reads anyone', 'groups=Help Desk;dn=CN=a, DC=b'],
  [`AUTH_READ_ALL='groups=Team #1;role=CORP\\net' #comment`, 'groups=Team #1;role=CORP\\net'],
  [`AUTH_READ_ALL="groups=C#;groups=Ana's team"`, "groups=C#;groups=Ana's team"],
  ['#AUTH_READ_ALL=groups=C#', undefined],
])('the .env line %s is read as meant', (line, rules) => {
  expect(rulesIn(line)).toBe(rules);
});

test.each(['groups=Team #1', 'groups=C# Developers', 'upn=ana_example.com#EXT#@example.com'])(
  'the unquoted rule %s stops the start, where it would have been cut into another rule',
  (rule) => {
    expect(() => rulesIn(`AUTH_READ_ALL=${rule}`)).toThrow(/"#" in AUTH_READ_ALL.*single quotes/);
    for (const name of ['AUTH_READ_SELF', 'AUTH_READ_DIRECTORY', 'AUTH_READ_EVENTS'])
      expect(() => rulesIn(`export ${name} = ${rule}`)).toThrow(`"#" in ${name}`);
    expect(rulesIn(`AUTH_READ_ALL=${rule}`, { AUTH_READ_ALL: 'a=b' })).toBe('a=b');
  },
);

test('a backslash that double quotes turn into a line break stops the start', () => {
  const AUTH_READ_ALL = rulesIn('AUTH_READ_ALL="role=CORP\\network"');
  expect(read({ AUTH: 'jwt', AUTH_READ_ALL })).toThrow(/AUTH_READ_ALL: has a line break.*single quotes/);
});
