import { execFileSync, spawn } from 'node:child_process';
import { createPublicKey } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jwtVerify } from 'jose';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { followKeyFile } from '../../src/cli/follow-key-file.js';
import { generateKey, printJwk, printKeyFile } from '../../src/sandbox/keys.js';
import { readSettings } from '../../src/settings/index.js';
import { startCommand } from '../support/command.js';
import { tempDir, tempFile } from '../support/files.js';
import { ask, codes } from '../support/http.js';
import { key, oauthSettings, reply, startScriptedRsa, usualReply } from '../support/rsa.js';
import { serve } from '../support/service.js';

const newKey = await generateKey();
const API = 'https://tenant.example.com/AdminInterface/restapi';

test.each(['an API key', 'an OAuth key'])(
  '%s is replaced with no restart and no failed query',
  async (kind) => {
    let [accepted, issued] = [key, 0];
    const isSigned = (token) => jwtVerify(token, createPublicKey(accepted)).then(Boolean, () => false);
    const rsa = await startScriptedRsa(async (call) => {
      if (!call.url.endsWith('/token'))
        return call.token === `t${issued}` || (await isSigned(call.token)) ? usualReply(call) : reply(403);
      const isGood = await isSigned(new URLSearchParams(call.body).get('client_assertion'));
      return isGood ? reply(200, { access_token: `t${++issued}` }) : reply(403);
    });
    const isApiKey = kind === 'an API key';
    const env = isApiKey
      ? { RSA_KEY_FILE: tempFile(rsa.keyFile) }
      : oauthSettings({ issuer: `${rsa.origin}/oauth`, apiUrl: rsa.origin });
    const { user } = await serve(env);
    expect(codes(await user('ana'))).toEqual([]);

    if (isApiKey)
      writeFileSync(env.RSA_KEY_FILE, printKeyFile(newKey, `${rsa.origin}/AdminInterface/restapi`));
    else writeFileSync(env.RSA_OAUTH_KEY_FILE, printJwk(newKey));
    [accepted, issued] = [newKey, issued + 1];
    expect(codes(await user('ben'))).toEqual([]);
  },
);

test.each([
  ['is half written', printKeyFile(newKey, API).slice(0, 900), /not a JSON object/],
  ['is empty', '', /is empty/],
  ['is for another address', printKeyFile(newKey, 'https://other.example.com'), /restart/],
])('a file that %s is logged, and the last good key stays until a good one comes', (_, text, cause) => {
  const path = tempFile(printKeyFile(key, API));
  const lines = [];
  const log = pino({}, { write: (line) => lines.push(line) });
  const current = followKeyFile(readSettings({ RSA_KEY_FILE: path, AUTH: 'none' }).tenant, log);
  writeFileSync(path, text);
  expect(current().key.equals(key)).toBe(true);
  expect(JSON.parse(lines[0])).toMatchObject({ level: 40, cause: expect.stringMatching(cause) });
  expect(lines[0]).not.toContain('MII');
  writeFileSync(path, printKeyFile(newKey, API));
  expect(current().key.equals(newKey)).toBe(true);
});

test('a key that comes through a pipe is read only once', async () => {
  const pipe = join(tempDir(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  spawn('cp', [tempFile((await startScriptedRsa()).keyFile), pipe]);
  const { url } = await startCommand('serve', { env: { RSA_KEY_FILE: pipe, AUTH: 'none' } });
  expect(codes(await ask(url, '{ user(id: "ana") { authenticators { id } } }'))).toEqual([]);
});
