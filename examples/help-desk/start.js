// Serves the page with Vite, and starts the demo for it on another origin.
// With VITE_GRAPHQL_URL set, the page calls that service and no demo is started.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { createServer as createVite } from 'vite';

const HOST = '127.0.0.1';
const PAGE_PORT = 5173;
const DEMO_PORT = Number(process.env.PORT || 4000);

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const CLI = path('../../dist/cli/main.js');

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Listens on this port, or on any free one if it is taken, and gives the port. */
async function listen(server, port) {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error;
    console.log(`Port ${port} is taken, so another is used.`);
    await once(server.listen(0, HOST), 'listening');
  }
  return server.address().port;
}

/** Gives the demo's GraphQL URL. The demo and this process end together, whichever goes first. */
async function startDemo(pageOrigin) {
  if (!existsSync(CLI)) fail('The service is not built. Run: npm run build');
  const probe = createServer();
  const port = await listen(probe, DEMO_PORT);
  await once(probe.close(), 'close');

  // FEDERATION_KEY would remove `userByEmail`. Running in this folder keeps the checkout's .env out too.
  const demo = spawn(process.execPath, [CLI, 'demo'], {
    cwd: path('.'),
    env: {
      ...process.env,
      PORT: String(port),
      CORS_ORIGINS: pageOrigin,
      FEDERATION_KEY: '',
      FEDERATION_KEY_TYPE: '',
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  stop = () => demo.kill();
  process.on('exit', stop);
  demo.on('close', (status) => process.exit(status ?? 1));

  return new Promise((resolve) => {
    createInterface({ input: demo.stdout }).on('line', (line) => {
      console.log(line);
      const url = /http:\S+\/graphql/.exec(line)?.[0];
      if (url) resolve(url);
    });
  });
}

let stop = () => process.exit();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());

// The page's port comes first, because the demo has to be told its origin.
const server = createServer();
const origin = `http://${HOST}:${await listen(server, PAGE_PORT)}`;
if (!process.env.VITE_GRAPHQL_URL) {
  process.env.VITE_GRAPHQL_URL = await startDemo(origin);
  process.env.VITE_DEMO = 'true';
}

const vite = await createVite({
  root: path('.'),
  logLevel: 'warn',
  server: {
    middlewareMode: true,
    hmr: { server },
    // By default Vite serves the whole checkout, where a key file may lie.
    fs: { allow: [path('.'), path('../../node_modules')] },
  },
});
server.on('request', vite.middlewares);
console.log(`\nThe help desk page is at ${origin}/`);
