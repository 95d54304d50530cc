import { execFileSync } from 'node:child_process';
import { createPublicKey, randomUUID } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { startProgram } from './command.js';
import { tempDir } from './files.js';
import { freePort } from './http.js';
import { key } from './rsa.js';

const MODULES = '/usr/lib/glewlwyd';
const NEW_DATABASE = '/usr/share/dbconfig-common/data/glewlwyd/install/sqlite3';
/** What Debian's new database has. */
const ADMINISTRATOR = { username: 'admin', password: 'password' };

function configure(port) {
  const dir = tempDir();
  const [webapp, database, file] = ['webapp', 'glewlwyd.db', 'glewlwyd.conf'].map((name) => join(dir, name));
  execFileSync('sqlite3', [database], { input: readFileSync(NEW_DATABASE) });
  // It follows no links, and Debian's config.json is one, to a folder.
  execFileSync('cp', ['-RL', '/usr/share/glewlwyd/webapp', webapp]);
  execFileSync('rm', ['-r', join(webapp, 'config.json')]);
  cpSync('/usr/share/glewlwyd/templates/config.json', join(webapp, 'config.json'));
  const types = { html: 'text/html', css: 'text/css', js: 'text/javascript', json: 'application/json' };
  writeFileSync(
    file,
    `port=${port}
    bind_address="127.0.0.1"
    external_url="http://127.0.0.1:${port}"
    login_url="login.html"
    api_prefix="api"
    allow_origin="*"
    log_mode="console"
    log_level="INFO"
    cookie_secure=0
    static_files_path="${webapp}/"
    static_files_mime_types=(${Object.entries(types).map(([end, type]) => `{extension=".${end}" mime_type="${type}"}`)})
    user_module_path="${MODULES}/user"
    client_module_path="${MODULES}/client"
    user_auth_scheme_module_path="${MODULES}/scheme"
    plugin_module_path="${MODULES}/plugin"
    database={type="sqlite3" path="${database}"}`,
  );
  return file;
}

/** Debian's Glewlwyd until the test ends, with a public client `pages` and one member of the help desk. */
export async function startGlewlwyd(redirectUris) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const issuer = `${origin}/api/oidc`;
  startProgram('glewlwyd', ['--config-file', configure(port)]);

  let cookie = '';
  const post = (path, body) =>
    fetch(`${origin}/api/${path}/`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', cookie },
      body: JSON.stringify(body),
    });
  await expect
    .poll(async () => {
      cookie = (await post('auth', ADMINISTRATOR)).headers.get('set-cookie').split(';')[0];
      return cookie;
    })
    .toContain('SESSION');

  const person = { username: 'desk', password: randomUUID(), email: 'desk@example.com' };
  const parameters = {
    iss: issuer,
    'jwt-type': 'rsa',
    'jwt-key-size': '256',
    key: key.export({ type: 'pkcs8', format: 'pem' }),
    cert: createPublicKey(key).export({ type: 'spki', format: 'pem' }),
    'jwks-show': true,
    'access-token-duration': 600,
    'refresh-token-duration': 600,
    'code-duration': 600,
    'auth-type-code-enabled': true,
    'auth-type-refresh-enabled': true,
    'pkce-allowed': true,
    'email-claim': 'mandatory',
    'additional-parameters': [{ 'user-parameter': 'email', 'token-parameter': 'email' }],
  };
  for (const [path, body] of [
    [
      'scope',
      {
        name: 'help-desk',
        display_name: 'Help desk',
        password_required: true,
        password_max_age: 0,
        scheme: {},
      },
    ],
    ['mod/plugin', { module: 'oidc', name: 'oidc', display_name: 'OIDC', parameters }],
    ['user', { ...person, scope: ['openid', 'help-desk'] }],
    [
      'client',
      {
        client_id: 'pages',
        name: 'Pages',
        redirect_uri: redirectUris,
        authorization_type: ['code', 'refresh_token'],
      },
    ],
  ]) {
    const response = await post(path, body);
    expect([path, response.status, await response.text()]).toEqual([path, 200, '']);
  }
  return { issuer, person };
}
