import { expect, onTestFinished, test } from 'vitest';
import { startCommand, startProgram } from '../support/command.js';
import { tempFile } from '../support/files.js';
import { freePort, postQuery } from '../support/http.js';
import { startScriptedRsa } from '../support/rsa.js';
import { ONE_USER } from '../support/service.js';

/** With no retries, so that the proxy hides no failure. */
async function startHaproxy(replicaPorts) {
  const port = await freePort();
  const config = `global
  maxconn 100
defaults
  mode http
  retries 0
  timeout connect 10s
  timeout check 10s
  timeout client 30s
  timeout server 30s
listen securid
  bind 127.0.0.1:${port}
  balance roundrobin
  option httpchk GET /readyz
  http-response set-header x-replica %s
  default-server check inter 500ms fall 2 rise 1
${replicaPorts.map((replica) => `  server ${replica} 127.0.0.1:${replica}\n`).join('')}`;
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  startProgram('haproxy', ['-db', '-f', tempFile(config)], { env });
  const url = `http://127.0.0.1:${port}/graphql`;
  await expect.poll(async () => (await postQuery(url, '{ __typename }')).status).toBe(200);
  return url;
}

/** Eight callers who ask about ever new users, over kept connections. */
function startLoad(url) {
  const answeredBy = [];
  const failures = [];
  let sent = 0;
  let running = true;
  async function askOnce() {
    const id = `u${sent++}`;
    const response = await postQuery(url, ONE_USER, { variables: { id } });
    const body = await response.text();
    if (!body.includes(`"device-of-${id}"`)) throw new Error(`${response.status} ${body}`);
    answeredBy.push(Number(response.headers.get('x-replica')));
  }
  const callers = Array.from({ length: 8 }, async () => {
    while (running) await askOnce().catch((error) => failures.push(error.message));
  });
  async function stop() {
    running = false;
    await Promise.all(callers);
  }
  onTestFinished(stop);
  return {
    failures,
    stop,
    async reaches(port) {
      const from = answeredBy.length;
      await expect.poll(() => answeredBy.slice(from).filter((by) => by === port).length).toBeGreaterThan(50);
    },
  };
}

/** Replaces two replicas, one after the other, and gives the requests that failed meanwhile. */
async function rollOut(SHUTDOWN_DELAY_SECONDS) {
  const env = { RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none' };
  const start = (port) =>
    startCommand('serve', { env: { ...env, SHUTDOWN_DELAY_SECONDS, PORT: String(port) } });
  const replicas = await Promise.all([start(0), start(0)]);
  const ports = replicas.map(({ url }) => Number(new URL(url).port));
  const load = startLoad(await startHaproxy(ports));
  for (const [index, { child, exited }] of replicas.entries()) {
    await load.reaches(ports[index]);
    child.kill('SIGTERM');
    expect((await exited).status).toBe(0);
    await start(ports[index]);
    await load.reaches(ports[index]);
  }
  await load.stop();
  return load.failures;
}

test('with a shutdown delay, replacing both replicas behind HAProxy loses no request', async () => {
  expect(await rollOut('4')).toEqual([]);
});

test('without one, the same rollout loses requests', async () => {
  expect(await rollOut('0')).toContainEqual(expect.stringMatching(/^503/));
});
