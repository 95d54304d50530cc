import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { keptPromise } from '../../../src/server/tunings/kept-promise.js';

const HELPERS = '@whatwg-node/promise-helpers';
const ours = createRequire(import.meta.url);

test('the kept object is still a stand-in for a promise, and not a real one', () => {
  expect(keptPromise).not.toBeInstanceOf(Promise);
  expect(keptPromise.then).toBeTypeOf('function');
});

test.each(['graphql-yoga', '@whatwg-node/server'])('%s uses the same copy of the library', (user) => {
  expect(createRequire(ours.resolve(user)).resolve(HELPERS)).toBe(ours.resolve(HELPERS));
});

test('Yoga still makes these objects as it handles a request', () => {
  const server = readFileSync(join(dirname(ours.resolve('graphql-yoga')), 'server.js'), 'utf8');
  expect(server).toMatch(/fakePromise|handleMaybePromise/);
});
