// Serves the page with Vite, and starts a service and an identity provider for it on other origins.
// With VITE_GRAPHQL_URL set, the page calls that service and nothing else is started.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { createServer as createVite } from 'vite';
import { listen } from './listen.js';

const PAGE_PORT = 5173;

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function fail(message) {
  console.error(message);
  process.exit(1);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());

// The page's port comes first, because the service and the provider have to be told its origin.
const server = createServer();
const origin = await listen(server, PAGE_PORT);
if (!process.env.VITE_GRAPHQL_URL) {
  if (!existsSync(path('../../dist'))) fail('The service is not built. Run: npm run build');
  const { startBackend } = await import('./backend.js');
  Object.assign(process.env, await startBackend(origin).catch((error) => fail(error.message)));
}

const vite = await createVite({
  root: path('.'),
  logLevel: 'warn',
  // Vite would find the worker's libraries only when a file is chosen, and then reload the page.
  optimizeDeps: { include: ['csv-parse/browser/esm/sync', 'fflate', 'numfmt', 'saxen'] },
  server: {
    middlewareMode: true,
    hmr: { server },
    // By default Vite serves the whole checkout, where a key file may lie.
    fs: { allow: [path('.'), path('../../browser'), path('../../node_modules')] },
  },
});
server.on('request', vite.middlewares);
console.log(`\nThe help desk page is at ${origin}/`);
