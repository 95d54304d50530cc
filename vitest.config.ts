import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

/** They need only Node, but start many processes or run many cases. */
const SLOW = [
  'test/{cli,release,deploy}/**/*.test.ts',
  'test/federation/{example,names}.test.ts',
  'test/quota/pacing/{disturbances,grid,neighbours}.test.ts',
  'test/quota/no-harm.test.ts',
  'test/report/run.test.ts',
  'test/server/limits/lookups.test.ts',
  'test/server/telemetry/{audit,measure}.test.ts',
];

/** They count the compiler's runs by wrapping its module, so they need modules of their own. */
const ISOLATED = ['test/server/tunings/{compile,compile-order}.test.ts'];

const project = (name: string, include: string[], more = {}) => ({
  extends: true as const,
  // Loading the service anew for each file would take a fifth of the time.
  test: { name, include, isolate: false, ...more },
});

export default defineConfig({
  // Vite would pick graphql's ES build, while the libraries that Node loads get the CommonJS one.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') }] },
  test: {
    // Far from UTC, so that a date read in local time shows.
    env: { TZ: 'Pacific/Chatham' },
    expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 20 } },
    // More than the cores of CI, since many tests mostly wait for a server or a timer.
    maxWorkers: 4,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    onConsoleLog: (text) => !text.startsWith('oidc-provider WARNING'),
    projects: [
      project('main', ['test/**/*.test.ts'], { exclude: [...SLOW, ...ISOLATED, 'test/system'] }),
      project('slow', SLOW),
      project('isolated', ISOLATED, { isolate: true }),
      // Browsers keep the cores busy, so more workers would only make each test slower.
      project('system', ['test/system/**/*.test.ts'], { maxWorkers: 2, sequence: { groupOrder: 1 } }),
    ],
  },
});
