import { expect, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { readSettings } from '../../src/settings/index.js';
import { SETTING_NAMES } from '../../src/settings/names.js';
import { startCommand } from '../support/command.js';
import { readDockerfile } from '../support/dockerfile.js';
import { projectFile, tempFile } from '../support/files.js';
import { codes } from '../support/http.js';
import { startIssuer } from '../support/issuer.js';
import { startScriptedRsa } from '../support/rsa.js';
import { serve } from '../support/service.js';

const [deployment, service, budget] = parseAllDocuments(projectFile('deploy/kubernetes.yaml')).map((yaml) =>
  yaml.toJS(),
);
const { metadata, spec: pod } = deployment.spec.template;
const [container] = pod.containers;
const image = readDockerfile().at(-1);
const podEnv = Object.fromEntries(container.env.map(({ name, value }) => [name, value]));
const portNamed = (name) => container.ports.find((port) => port.name === name).containerPort;

/** The container's environment, with a key where the secret would be mounted. */
async function containerEnv() {
  return { ...image.env, ...podEnv, RSA_KEY_FILE: tempFile((await startScriptedRsa()).keyFile) };
}

test("the benchmark runs with the image's flags", () => {
  const command = JSON.parse(image.ENTRYPOINT).slice(0, -1).join(' ');
  expect(JSON.parse(projectFile('package.json')).scripts.bench).toContain(`${command} bench/run.js`);
});

test('the manifest sets only real settings, and its ports are those that the service takes', async () => {
  expect(SETTING_NAMES).toEqual(expect.arrayContaining(Object.keys(podEnv)));
  const { host, port, metricsPort } = readSettings(await containerEnv());
  expect([host, Number(image.EXPOSE)]).toEqual(['::', port]);
  const targets = [
    container.readinessProbe.httpGet.port,
    container.livenessProbe.httpGet.port,
    service.spec.ports[0].targetPort,
  ];
  expect(targets.map(portNamed)).toEqual([port, port, port]);
  expect([portNamed('metrics'), Number(metadata.annotations['prometheus.io/port'])]).toEqual([
    metricsPort,
    metricsPort,
  ]);
  const selectors = [
    service.spec.selector,
    ...[deployment, budget].map(({ spec }) => spec.selector.matchLabels),
  ];
  expect(selectors).toEqual(Array(3).fill(metadata.labels));
});

test("the manifest has each of the README's settings, and room above the peak of 400 MB", () => {
  const inReadme = projectFile('README.md').match(/^[A-Z_]+(?==)/gm);
  expect(Object.keys(podEnv)).toEqual(expect.arrayContaining([...inReadme, 'AUTH_READ_EVENTS']));
  expect(JSON.parse(image.ENTRYPOINT)).toEqual(['node', '--max-semi-space-size=16', 'dist/cli/main.js']);
  expect(Number(/^(\d+)Mi$/.exec(container.resources.limits.memory)[1])).toBeGreaterThan(400);
});

test.each([
  ['has IPv6', {}, 'IPv6 and IPv4 at ::'],
  ['has no IPv6', { NO_IPV6: 'true' }, 'IPv4 at 0.0.0.0'],
])("the image's HOST starts on a kernel that %s", async (_, kernel, bound) => {
  const { url, output } = await startCommand('serve', {
    env: { ...image.env, ...kernel, RSA_KEY: (await startScriptedRsa()).keyFile, AUTH: 'none' },
    nodeArgs: ['--import', new URL('../support/loopback-only.js', import.meta.url).href],
  });
  expect(output().match(/(?<=^Asked for ).*/gm)).toEqual([bound]);
  expect((await fetch(new URL('/readyz', url))).status).toBe(200);
});

test("Prometheus's job keeps the pods' metrics port, under the name that the alerts look for", () => {
  const [job] = parse(projectFile('deploy/prometheus.yaml')).scrape_configs;
  expect(job.relabel_configs[0].regex).toBe(`${metadata.labels.app};metrics`);
  expect(projectFile('deploy/alerts.yaml')).toContain(`up{job="${job.job_name}"}`);
});

test('as it is shipped the manifest has the page, and lets no one read, whatever their scope', async () => {
  const issuer = await startIssuer();
  const local = { HOST: '127.0.0.1', METRICS_PORT: '0', SHUTDOWN_DELAY_SECONDS: '0' };
  const { query, origin } = await serve({ ...(await containerEnv()), ...issuer.settings, ...local });
  const claims = { scope: 'authenticators:read authenticators:read:self', email: 'ana@example.com' };
  expect(codes(await query('{ me { id } }', await issuer.as(claims)))).toEqual(['FORBIDDEN']);
  expect((await fetch(`${origin}/desk`, { headers: { accept: 'text/html' } })).status).toBe(200);
});

test("the key is where the secret is mounted, and the image's user is not root and may read it", () => {
  const [mount] = container.volumeMounts;
  const { secret } = pod.volumes.find(({ name }) => name === mount.name);
  expect(podEnv.RSA_KEY_FILE).toBe(`${mount.mountPath}/${secret.items[0].path}`);
  expect(image.USER).toMatch(new RegExp(`^[1-9]\\d*:${pod.securityContext.fsGroup}$`));
});

test('the grace period covers the delay, the longest request, and writing the last log lines', async () => {
  const { shutdownDelayMs, timeoutMs } = readSettings(await containerEnv());
  expect(pod.terminationGracePeriodSeconds).toBeGreaterThanOrEqual((shutdownDelayMs + timeoutMs) / 1000 + 15);
});

test('the probes and the scrape get their answers, from a process that may write no file', async () => {
  const local = { HOST: '127.0.0.1', METRICS_PORT: '0', AUTH_ISSUER: (await startIssuer()).url };
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const { url, child, printed } = await startCommand('serve', {
    env: { ...(await containerEnv()), ...local },
    nodeArgs: [permission, '--allow-fs-read=*'],
  });
  const status = async (path, base = url) => (await fetch(new URL(path, base))).status;
  const probes = () =>
    Promise.all(
      [container.readinessProbe, container.livenessProbe].map(({ httpGet }) => status(httpGet.path)),
    );
  expect(await status(metadata.annotations['prometheus.io/path'], await printed(/http:\S+\/metrics/))).toBe(
    200,
  );
  expect(await probes()).toEqual([200, 200]);
  child.kill('SIGTERM');
  await printed(/Stopping/);
  expect(await probes()).toEqual([503, 200]);
});

test('what git ignores, keys among it, stays out of the image', () => {
  const ignored = projectFile('.gitignore')
    .trim()
    .split('\n')
    .map((line) => `**/${line.replace(/\/$/, '')}`);
  expect(projectFile('.dockerignore').split('\n')).toEqual(expect.arrayContaining(ignored));
});
