import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runProgram } from './program.js';

/** nginx on loopback with its default timeouts. `routes` gives an origin for each prefix. */
export async function runNginx(port, routes) {
  const folder = mkdtempSync(join(tmpdir(), 'securid-nginx-'));
  const locations = Object.entries(routes).map(
    ([prefix, origin]) =>
      `location = ${prefix} { proxy_pass ${origin}/; } location ${prefix}/ { proxy_pass ${origin}/; }`,
  );
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
http { access_log off; ${temporary.join(' ')} server { listen 127.0.0.1:${port}; ${locations.join('\n')} } }`,
  );
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = runProgram('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { env });
  const origin = `http://127.0.0.1:${port}`;
  // It prints nothing when it is ready.
  while (!(await fetch(origin).catch(() => false))) {
    const ended = await Promise.race([nginx.exited, sleep(20)]);
    if (ended) throw new Error(`nginx ended before it was ready:\n${ended.output}`);
  }
  return {
    origin,
    async stop() {
      await nginx.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
