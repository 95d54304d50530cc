import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { startChild } from './child.js';

const SERVICE = new URL('../../dist/cli/main.js', import.meta.url);
const script = (name) => new URL(`../servers/${name}.js`, import.meta.url);

function profileFlags(folder, label) {
  if (!folder) return [];
  const name = `${label.toLowerCase().replace(/\W+/g, '-')}.cpuprofile`;
  return ['--cpu-prof', `--cpu-prof-dir=${resolve(folder)}`, `--cpu-prof-name=${name}`];
}

export function requireRedis(what = 'The case of three replicas') {
  if (spawnSync('redis-server', ['--version']).error) {
    throw new Error(`${what} needs redis-server on the PATH. Install it, or use --only.`);
  }
}

/** Gives `work` a new sandbox and the means to start servers in front of it, and stops them all afterwards. */
export async function withFleet({ name, profile, behaviour = {} }, work) {
  const children = [];
  const folder = mkdtempSync(join(tmpdir(), 'securid-bench-'));

  async function start(file, options = {}) {
    const child = startChild(file, options);
    children.push(child);
    return { port: await child.port, ask: child.ask };
  }

  try {
    const sandbox = await start(script('sandbox'), { args: [JSON.stringify(behaviour)] });
    const common = { RSA_KEY: await sandbox.ask('keyFile'), PORT: '0', AUTH: 'none', LOG_LEVEL: 'warn' };
    const peer = (file) => (env) => start(script(file), { env: { ...common, ...env } });
    return await work({
      sandbox,
      calls: () => sandbox.ask('calls'),
      /** Settings that put an OAuth client in the place of the API key. */
      oauth: async () => ({ RSA_KEY: undefined, ...(await sandbox.ask('oauthSettings', folder)) }),
      ours: (env, label = name, audit = undefined) =>
        start(SERVICE, {
          args: ['serve'],
          nodeFlags: profileFlags(profile, label),
          env: { ...common, ...audit?.settings, ...env },
          onLine: audit?.onLine,
        }),
      apollo: peer('apollo'),
      relay: peer('relay'),
      issuer: () => start(script('issuer')),
      redisPair: () => start(script('redis-pair'), { args: [folder] }),
      redis: async () => `redis://127.0.0.1:${(await start(script('redis'))).port}`,
    });
  } finally {
    for (const child of children.reverse()) await child.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
