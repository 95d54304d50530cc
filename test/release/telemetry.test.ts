import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.js';
import { ask, listenForTest } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { key, oauthSettings, startTestSandbox } from '../support/rsa.js';
import { RELEASES, released, typesOf } from './released.js';

/** `serve` with a Redis that hangs up, which is enough to bring out its gauge. */
async function start() {
  const [sandbox, issuer] = await Promise.all([startTestSandbox({ oauthKey: key }), startIssuer()]);
  const REDIS_URL = `redis://127.0.0.1:${await listenForTest(createServer((socket) => socket.destroy()))}`;
  const env = {
    ...oauthSettings(sandbox),
    ...issuer.settings,
    REDIS_URL,
    CACHE_TTL_SECONDS: '600',
    AUTH_READ_DIRECTORY: 'groups=Directory',
    AUTH_READ_EVENTS: 'groups=Events',
  };
  return { issuer, ...(await startCommand('serve', { env })) };
}

test.each(RELEASES)(
  'audit lines keep the fields of %s, and metrics their names, types and labels',
  async (release) => {
    const { issuer, url, printed } = await start();
    for (const [index, { query, claims, line, types }] of released(`${release}/audit.json`).entries()) {
      const { headers } = claims === null ? {} : await issuer.as(claims);
      await ask(url, query, { headers: { ...headers, 'x-request-id': `request-${index}` } });
      const got = JSON.parse(await printed(new RegExp(`^(?=.*"audit").*"request-${index}".*\n`, 'm')));
      expect(got).toMatchObject(line);
      expect(typesOf(got)).toMatchObject(types);
    }

    const lines = (await (await fetch(new URL('/metrics', url))).text()).split('\n');
    for (const [name, { type, labels }] of Object.entries(released(`${release}/metrics.json`))) {
      expect.soft(lines).toContain(`# TYPE ${name} ${type}`);
      const series = new RegExp(`^${name}${type === 'histogram' ? '_bucket' : ''}[{ ]`);
      const pairs = lines
        .filter((line) => series.test(line))
        .flatMap((line) => line.match(/\w+="[^"]*"/g) ?? []);
      const wanted = Object.entries(labels).flatMap(([label, values]) =>
        values.map((value) => `${label}="${value}"`),
      );
      expect.soft(pairs, name).toEqual(expect.arrayContaining(wanted));
    }
  },
);
