import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { startChild } from './child.js';

const SERVICE = new URL('../../dist/cli/main.js', import.meta.url);
const script = (name) => new URL(`../servers/${name}.js`, import.meta.url);

function profileFlags(folder, label) {
  if (!folder) return [];
  const name = `${label.toLowerCase().replace(/\W+/g, '-')}.cpuprofile`;
  return ['--cpu-prof', `--cpu-prof-dir=${resolve(folder)}`, `--cpu-prof-name=${name}`];
}

export function requireRedis() {
  if (spawnSync('redis-server', ['--version']).error) {
    throw new Error('The case of three replicas needs redis-server on the PATH. Install it, or use --only.');
  }
}

/** Gives `work` a new sandbox and the means to start servers in front of it, and stops them all afterwards. */
export async function withFleet({ name, profile, behaviour = {} }, work) {
  const children = [];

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
      calls: () => sandbox.ask('calls'),
      ours: (env, label = name) =>
        start(SERVICE, {
          args: ['serve'],
          nodeFlags: profileFlags(profile, label),
          env: { ...common, ...env },
        }),
      apollo: peer('apollo'),
      relay: peer('relay'),
      redis: async () => `redis://127.0.0.1:${(await start(script('redis'))).port}`,
    });
  } finally {
    for (const child of children.reverse()) await child.stop();
  }
}
