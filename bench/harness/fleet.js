import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { signIn, tokenSettings } from './callers.js';
import { startChild } from './child.js';

const SERVICE = new URL('../../dist/cli/main.js', import.meta.url);
const CALLERS = 50;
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

/** As a company runs it: tokens, a rule, and the default log level, at which the audit log is on. */
async function deploy(issuer) {
  const settings = { ...tokenSettings(issuer), LOG_LEVEL: undefined };
  return { issuer, settings, callers: await signIn(issuer, CALLERS) };
}

/**
 * Gives `work` a new sandbox and the means to start servers in front of it, and stops them all afterwards.
 * `unguarded` servers check no tokens and write no audit lines.
 */
export async function withFleet({ name, profile, unguarded, behaviour = {} }, work) {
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
    const deployment = unguarded ? undefined : await deploy(await start(script('issuer')));

    /** A server with a `token` for each caller, which `post` uses in turn, and a count of its audit lines. */
    async function startServer(file, env, { audit, ...options } = {}) {
      const server = { auditLines: 0, tokens: deployment?.callers.map(({ token }) => token) };
      function onLine(text) {
        if (text.includes('"read":["')) server.auditLines += 1;
        audit?.onLine(text);
      }
      const settings = { ...common, ...deployment?.settings, ...env };
      return Object.assign(server, await start(file, { ...options, env: settings, onLine }));
    }

    const peer = (file) => (env) => startServer(script(file), env);
    return await work({
      issuer: deployment?.issuer,
      callers: deployment?.callers,
      sandbox,
      calls: () => sandbox.ask('calls'),
      /** Settings that put an OAuth client in the place of the API key. */
      oauth: async () => ({ RSA_KEY: undefined, ...(await sandbox.ask('oauthSettings', folder)) }),
      /** It gets the flags of this Node, such as the image's --max-semi-space-size. */
      ours(env, label = name, audit = undefined) {
        const nodeFlags = [...process.execArgv, ...profileFlags(profile, label)];
        return startServer(SERVICE, env, { args: ['serve'], nodeFlags, audit });
      },
      mercurius: peer('mercurius'),
      apollo: peer('apollo'),
      relay: peer('relay'),
      redisPair: () => start(script('redis-pair'), { args: [folder] }),
      redis: async () => `redis://127.0.0.1:${(await start(script('redis'), { args: [folder] })).port}`,
    });
  } finally {
    for (const child of children.reverse()) await child.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
