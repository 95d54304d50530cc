import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codes } from '../support/http.js';
import { serveScripted } from '../support/service.js';

test('an id that could change the path is refused with no call', async () => {
  const service = await serveScripted();
  const ids = ['', ' ', '.', '..', '../x', 'a/b?c', 'a\\b', 'a\r\nb', '\ud800', 'x'.repeat(257)];
  expect(codes(await service.users(ids))).toEqual(ids.map(() => 'BAD_USER_INPUT'));
  expect(service.calls).toEqual([]);
});

test('an id is opaque, up to 256 characters', async () => {
  const service = await serveScripted();
  const ids = ['%2e%2e', '...', 'a?b#c', 'lookup', 'x'.repeat(256), '😀'.repeat(256), '__proto__'];
  expect((await service.users(ids)).errors).toBeUndefined();
  expect(service.calls.map((call) => call.id).sort()).toEqual(ids.sort());
});

test('any string as an id is either refused or arrives as exactly one path segment', async () => {
  const service = await serveScripted(undefined, { CACHE_TTL_SECONDS: '0' });
  const unsafe = fc.string({ unit: fc.constantFrom(...'./\\%2eE?#; \t&=:@', '\ud83d', '\ude00') });
  const property = fc.asyncProperty(
    fc.oneof(unsafe, fc.string({ unit: 'binary' }), fc.string()),
    async (id) => {
      const result = await service.user(id);
      const calls = service.calls.splice(0);
      if (result.errors) return void expect([codes(result), calls]).toEqual([['BAD_USER_INPUT'], []]);

      expect(calls).toHaveLength(1);
      const url = new URL(calls[0].url, 'http://localhost');
      expect(url.search).toBe('?includeBrowsers=true');
      const segments = url.pathname.split('/').map(decodeURIComponent);
      expect(segments).toEqual(['', 'AdminInterface', 'restapi', 'v1', 'users', id, 'devices']);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 400 });
});
