import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

/** They need only Node, but start many processes or run many cases. */
const SLOW = [
  'test/{cli,release,deploy}/**/*.test.ts',
  'test/federation/example.test.ts',
  'test/quota/pacing/{disturbances,estimate,rate}.test.ts',
  'test/server/plugins/{audit,compile,compile-order,limits}.test.ts',
  'test/server/telemetry/measure.test.ts',
];

const project = (name: string, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, include, exclude },
});

export default defineConfig({
  // Vite would pick graphql's ES build, while the libraries that Node loads get the CommonJS one.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') }] },
  test: {
    // Far from UTC, so that a date read in local time shows.
    env: { TZ: 'Pacific/Chatham' },
    expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 20 } },
    maxWorkers: 2,
    // Loading the service anew for each file would take a fifth of the time.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    onConsoleLog: (text) => !text.startsWith('oidc-provider WARNING'),
    projects: [
      project('main', ['test/**/*.test.ts'], [...SLOW, 'test/system']),
      project('slow', SLOW),
      project('system', ['test/system/**/*.test.ts']),
    ],
  },
});
