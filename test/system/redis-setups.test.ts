import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createSecureContext, createServer as createTlsServer } from 'node:tls';
import { Redis } from 'ioredis';
import { expect, test } from 'vitest';
import { runCommand, startCommand } from '../support/command.js';
import { tempDir, tempFile } from '../support/files.js';
import { codes, freePort, listenForTest } from '../support/http.js';
import { connectToRedis, startRedis } from '../support/redis.js';
import { inTurn, reply, startTestSandbox } from '../support/rsa.js';
import { serveScripted } from '../support/service.js';
import { caFile, certificate } from '../support/tls.js';

/** The ACL that docs/quota.md gives. */
const ACL =
  '~securid-graphql:* +time +get +mget +set +eval +evalsha +zadd +zrange +zremrangebyscore +pexpire';

async function redisWith(...args) {
  const port = await freePort();
  await startRedis(port, args);
  return port;
}

const forwardTo = (portNow) => (client) => {
  const server = connect(portNow(), '127.0.0.1');
  client.pipe(server).pipe(client);
  for (const socket of [client, server])
    socket.on('error', () => {}).on('close', () => client.destroy() && server.destroy());
};

const isUp = ({ metric }) => expect.poll(() => metric('redis_up')).toBe(1);

test('after a failover that leaves its connection on a replica, it connects again and rejoins', async () => {
  const [first, second] = [await redisWith(), await redisWith()];
  let primary = first;
  const port = await listenForTest(createServer(forwardTo(() => primary)));
  const service = await serveScripted(undefined, { REDIS_URL: `redis://127.0.0.1:${port}` });
  await isUp(service);

  primary = second;
  await connectToRedis(first).replicaof('127.0.0.1', second);
  expect(codes(await service.user('ana'))).toEqual([]);
  expect(service.logs).toContainEqual(expect.objectContaining({ cause: 'READONLY' }));
  await isUp(service);
  await service.user('ben');
  expect(await connectToRedis(second).keys('*:cache:*')).toHaveLength(1);
});

test.each([
  ['a%b/c#d?e@f:g', encodeURIComponent],
  ['a@b:c&d', String],
])('the password %s works', async (password, write) => {
  const port = await redisWith('--requirepass', password);
  await isUp(
    await serveScripted(undefined, { REDIS_URL: `redis://:${write(password)}@127.0.0.1:${port}/2` }),
  );
});

test('a wrong password is named as the cause, and not printed', async () => {
  const port = await redisWith('--requirepass', 'right');
  const { logs } = await serveScripted(undefined, { REDIS_URL: `redis://:s3cret@127.0.0.1:${port}` });
  expect(logs[0].cause).toMatch(/^WRONGPASS.*password in REDIS_URL/);
  expect(JSON.stringify(logs)).not.toContain('s3cret');
});

test('over TLS, a private CA that .env names is trusted, and no other', async () => {
  const tlsPort = await freePort();
  const files = ['--tls-cert-file', caFile(), '--tls-key-file', tempFile(certificate.key)];
  await redisWith('--tls-port', String(tlsPort), '--tls-auth-clients', 'no', ...files);
  const env = {
    RSA_KEY: (await startTestSandbox()).keyFile,
    AUTH: 'none',
    REDIS_URL: `rediss://127.0.0.1:${tlsPort}`,
  };
  const cwd = tempDir();
  writeFileSync(join(cwd, '.env'), `NODE_EXTRA_CA_CERTS=${caFile()}\n`);
  await (await startCommand('serve', { env, cwd })).printed(/Redis is available/);
  expect((await runCommand(['check'], { env })).output).toMatch(/FAIL +Redis .*SELF_SIGNED/);
});

test('a host that picks its certificate by name is told the name', async () => {
  const redis = await redisWith();
  const SNICallback = (name, done) =>
    done(null, name === 'localhost' ? createSecureContext(certificate) : null);
  const port = await listenForTest(
    createTlsServer(
      { SNICallback },
      forwardTo(() => redis),
    ),
  );
  await isUp(
    await serveScripted(undefined, {
      REDIS_URL: `rediss://localhost:${port}`,
      NODE_EXTRA_CA_CERTS: caFile(),
    }),
  );
});

async function redisWithUser(rules, database = 0) {
  const port = await redisWith();
  const admin = connectToRedis(port);
  await admin.acl('SETUSER', 'app', 'on', '>secret', ...rules.split(' '));
  return { admin, REDIS_URL: `redis://app:secret@127.0.0.1:${port}/${database}` };
}

test('the documented ACL is enough for the cache, the pacing and a 429', async () => {
  const { REDIS_URL } = await redisWithUser(ACL);
  const service = await serveScripted(inTurn(reply(429)), { REDIS_URL });
  await isUp(service);
  for (const headers of [{}, {}, { 'cache-control': 'no-cache' }]) await service.user('ana', { headers });
  expect(service.logs.filter(({ cause }) => cause?.startsWith('NOPERM') || cause === 'ERR')).toEqual([]);
  expect(service.calls).toHaveLength(3);
});

test.each([
  ['~* +@all -@scripting', /NOPERM.*scripts.*\+eval/],
  ['~* +@all -evalsha', /NOPERM.*\+evalsha/],
  ['~* +@all -time', /NOPERM.*\+time/],
  ['~* +@all -mget', /NOPERM.*\+mget/],
  ['~* +@all -select', /NOPERM.*\+select/],
  ['~other:* +@all', /NOPERM.*~securid-graphql:\*/],
])('a user with %s stays out until that is fixed, and the log and check say why', async (rules, cause) => {
  const { admin, REDIS_URL } = await redisWithUser(rules, 3);
  const service = await serveScripted(undefined, { REDIS_URL });
  const env = { RSA_KEY: (await startTestSandbox()).keyFile, REDIS_URL };
  expect(await runCommand(['check'], { env })).toEqual({ status: 1, output: expect.stringMatching(cause) });
  await sleep(2500);
  expect(codes(await service.user('ana'))).toEqual([]);
  const aboutRedis = service.logs.filter(({ msg }) => msg.startsWith('Redis'));
  expect(aboutRedis.filter(({ cause }) => cause !== 'no answer in time')).toEqual([
    expect.objectContaining({ cause: expect.stringMatching(cause) }),
  ]);

  await admin.acl('SETUSER', 'app', '~*', '+@all');
  await isUp(service);
});

test.each(['ssl=true', 'tls=1', 'sslmode=require', 'ssl_cert_reqs=none', 'TLS_insecure=false'])(
  'with ?%s the password goes only over TLS',
  async (option) => {
    const firstBytes = [];
    const server = createServer((socket) =>
      socket.once('data', (bytes) => firstBytes.push(bytes) && socket.destroy()),
    );
    await serveScripted(undefined, {
      REDIS_URL: `redis://:s3cret@127.0.0.1:${await listenForTest(server)}?${option}`,
    });
    const HANDSHAKE = 22;
    expect(firstBytes[0][0]).toBe(HANDSHAKE);
  },
);

test('with ?ssl=true it works over TLS', async () => {
  const redis = await redisWith();
  const port = await listenForTest(
    createTlsServer(
      certificate,
      forwardTo(() => redis),
    ),
  );
  await isUp(
    await serveScripted(undefined, {
      REDIS_URL: `redis://127.0.0.1:${port}?ssl=true`,
      NODE_EXTRA_CA_CERTS: caFile(),
    }),
  );
});

test("the options in the URL work, or are named, and none replaces one of the service's own", async () => {
  const port = await redisWith('--requirepass', 'right');
  const options = 'connectTimeout=5000&family=4&ssl=false&db=2&password=right&keyPrefix=a:&retryStrategy=x';
  const service = await serveScripted(undefined, { REDIS_URL: `redis://127.0.0.1:${port}?${options}` });
  await isUp(service);
  await service.user('ana');
  expect(service.logs[0]).toMatchObject({ level: 40, options: ['retryStrategy'] });
  const client = new Redis({ port, host: '127.0.0.1', password: 'right', db: 2 });
  expect(await client.keys('a:securid-graphql:v*:cache:*').finally(() => client.disconnect())).toHaveLength(
    1,
  );
  await expect(
    serveScripted(undefined, { REDIS_URL: 'redis://127.0.0.1?connectTimeout=soon' }),
  ).rejects.toThrow(/REDIS_URL: its option connectTimeout must be a whole number/);
});

test.each([
  'redis://:right@HOST?username=svc',
  'redis://svc@HOST?password=right',
  'redis://HOST?username=svc&password=right',
  'redis://svc:right@HOST?socketTimeout=0&connectTimeout=0',
  'redis://svc:right@HOST?socketTimeout=1',
])('%s works, and stays in use', async (form) => {
  const port = await redisWith('--requirepass', 'other', '--user', 'svc', 'on', '>right', '~*', '+@all');
  const service = await serveScripted(undefined, { REDIS_URL: form.replace('HOST', `127.0.0.1:${port}`) });
  await isUp(service);
  const admin = new Redis({ port, host: '127.0.0.1', password: 'other' });
  await admin.client('PAUSE', 20).finally(() => admin.disconnect());
  expect(codes(await service.users(['ana', 'ben']))).toEqual([]);
  expect(service.logs.filter(({ level }) => level >= 40)).toEqual([]);
});

test('an option that contradicts the address is named, and the address holds', async () => {
  const port = await redisWith('--requirepass', 'right');
  const REDIS_URL = `redis://:right@127.0.0.1:${port}/2?password=wrong&port=1&db=2`;
  const service = await serveScripted(undefined, { REDIS_URL });
  await isUp(service);
  expect(service.logs[0]).toMatchObject({ level: 40, options: ['password', 'port'] });
});

/** What twemproxy or Envoy refuses: commands that have no key, and a script that is given none. */
const HAS_NO_KEY = /\*\d+\r\n\$\d+\r\n((hello|client|time)\r|eval(sha)?\r\n\$\d+\r\n[^\r]+\r\n\$1\r\n0\r)/i;

test('it works through a proxy that hangs up on what has no key, with a quiet log', async () => {
  const redis = await redisWith('--requirepass', 'right');
  const proxy = createServer((socket) => {
    socket.on('data', (bytes) => HAS_NO_KEY.test(bytes) && socket.destroy());
    forwardTo(() => redis)(socket);
  });
  const service = await serveScripted(undefined, {
    REDIS_URL: `redis://:right@127.0.0.1:${await listenForTest(proxy)}`,
  });
  await isUp(service);
  expect(codes(await service.user('ana'))).toEqual([]);
  expect(service.logs.filter(({ level, cause }) => level > 30 && cause !== 'no answer in time')).toEqual([]);
});

test.each([
  [
    'Cluster',
    async (port) => startRedis(port, ['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`]),
  ],
  ['Sentinel', (port) => startRedis(port, ['--sentinel'], tempFile('', 'sentinel.conf'))],
])('the log and check say that it is a %s, and what to point at', async (kind, start) => {
  const port = await freePort();
  await start(port);
  const cause = new RegExp(`Redis ${kind}\\. Point REDIS_URL at (a|the) primary`);
  const env = { RSA_KEY: (await startTestSandbox()).keyFile, REDIS_URL: `redis://127.0.0.1:${port}` };
  expect((await serveScripted(undefined, env)).logs[0].cause).toMatch(cause);
  expect(await runCommand(['check'], { env })).toEqual({ status: 1, output: expect.stringMatching(cause) });
});
