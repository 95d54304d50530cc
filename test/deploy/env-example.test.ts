import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { readSettings } from '../../src/settings/index.js';
import { SETTING_NAMES } from '../../src/settings/names.js';
import { projectFile, tempFile } from '../support/files.js';
import { startScriptedRsa } from '../support/rsa.js';

const text = projectFile('deploy/.env.example');
const uncommented = parse(text.replace(/^#(?=\w+=)/gm, ''));

test('it has every setting, and no other', () => {
  expect(Object.keys(uncommented).sort()).toEqual(SETTING_NAMES.toSorted());
});

test('its uncommented lines are enough to start, and each value that it shows is the default', async () => {
  const needed = {
    RSA_KEY_FILE: tempFile((await startScriptedRsa()).keyFile),
    AUTH_ISSUER: 'https://login.example.com/',
    AUTH_AUDIENCE: 'securid-graphql',
  };
  expect(Object.keys(parse(text))).toEqual(Object.keys(needed));
  expect(readSettings({ ...uncommented, ...needed })).toEqual(readSettings(needed));
});
