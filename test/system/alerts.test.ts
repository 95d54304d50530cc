import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT, tempFile } from '../support/files.js';
import { freePort } from '../support/http.js';
import { serveScripted } from '../support/service.js';

const RULES = join(ROOT, 'deploy/alerts.yaml');
const UP = 'up{job="securid-graphql"}';
const errors = (code) => `securid_request_errors_total{code="${code}"}`;
/** A sample a minute. */
const HEALTHY = {
  [UP]: '1x30',
  'securid_requests_total{status="200"}': '0+100x30',
  securid_redis_up: '1x30',
  [errors('NOT_FOUND')]: '0+50x30',
  [errors('UPSTREAM_TIMEOUT')]: '0+5x30',
};

const promtool = async (...args) => (await promisify(execFile)('promtool', args)).stdout;

test('promtool accepts the rules', async () => {
  expect(await promtool('check', 'rules', '--lint-fatal', RULES)).toContain('SUCCESS');
});

test.each([
  ['a healthy service', [], {}],
  ['one refusal of the credential', [], { [errors('UPSTREAM_FORBIDDEN')]: '0x15 1x14' }],
  ['one replica down of two', [], { 'up{job="securid-graphql",instance="b"}': '0x30' }],
  ['every replica down', ['Down'], { [UP]: '0x30' }],
  ['a deleted key', ['CredentialRefused'], { [errors('UPSTREAM_FORBIDDEN')]: '0+1x30' }],
  ['an outage of RSA', ['RequestsFailing'], { [errors('UPSTREAM_UNAVAILABLE')]: '0+10x30' }],
  ['an outage of the issuer', ['IssuerUnavailable'], { [errors('AUTH_UNAVAILABLE')]: '0+1x30' }],
  ['a stalled log', ['AuditLogBlocked'], { [errors('AUDIT_UNAVAILABLE')]: '0+1x30' }],
  ['an outage of Redis', ['RedisDown'], { securid_redis_up: '0x30' }],
])('%s fires %j', async (_, alerts, series) => {
  const firing = {
    expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
    eval_time: '20m',
    exp_samples: alerts.map((name) => ({ labels: `{alertname="SecuridGraphql${name}"}`, value: 1 })),
  };
  const input = Object.entries({ ...HEALTHY, ...series }).map(([series, values]) => ({ series, values }));
  const tests = [{ interval: '1m', input_series: input, promql_expr_test: [firing] }];
  const file = tempFile(JSON.stringify({ rule_files: [RULES], tests }));
  expect(await promtool('test', 'rules', file)).toContain('SUCCESS');
});

test('the rules name only metrics that the service has, and documented codes', async () => {
  const rules = readFileSync(RULES, 'utf8');
  const service = await serveScripted(undefined, { REDIS_URL: `redis://127.0.0.1:${await freePort()}` });
  const metrics = await service.metrics();
  for (const name of rules.match(/securid_\w+/g)) expect(metrics).toContain(`# TYPE ${name} `);
  const documented = readFileSync(join(ROOT, 'docs/errors.md'), 'utf8');
  for (const code of rules.match(/\b[A-Z]+_[A-Z_]+/g)) expect(documented).toContain(`| \`${code}\` |`);
});
