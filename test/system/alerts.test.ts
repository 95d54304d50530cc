import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { projectFile, ROOT, tempFile } from '../support/files.js';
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

/** Has promtool check which alerts fire at each of these times. */
function run(series, alertsAt) {
  const firing = Object.entries(alertsAt).map(([time, alerts]) => ({
    expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
    eval_time: time,
    exp_samples: alerts.map((name) => ({ labels: `{alertname="SecuridGraphql${name}"}`, value: 1 })),
  }));
  const input = Object.entries(series).map(([series, values]) => ({ series, values }));
  const tests = [{ interval: '1m', input_series: input, promql_expr_test: firing }];
  return promtool('test', 'rules', tempFile(JSON.stringify({ rule_files: [RULES], tests })));
}

test('promtool accepts the scrape job and the rules', async () => {
  const config = parse(projectFile('deploy/prometheus.yaml'));
  config.rule_files = config.rule_files.map((name) => join(ROOT, 'deploy', name));
  // Debian builds Prometheus without discovery for Kubernetes.
  delete config.scrape_configs[0].kubernetes_sd_configs;
  const output = await promtool('check', 'config', '--lint-fatal', tempFile(JSON.stringify(config)));
  expect(output).toMatch(/SUCCESS: \d+ rules found/);
});

test.each([
  ['a healthy service', [], {}],
  ['one refusal of the credential', [], { [errors('UPSTREAM_FORBIDDEN')]: '0x15 1x14' }],
  ['one replica down of two', [], { 'up{job="securid-graphql",instance="b"}': '0x30' }],
  ['a scrape by annotations', [], { [UP]: '_', 'up{job="kubernetes-pods",app="securid-graphql"}': '1x30' }],
  ['every replica down', ['Down'], { [UP]: '0x30' }],
  ['a deleted key', ['CredentialRefused'], { [errors('UPSTREAM_FORBIDDEN')]: '0+1x30' }],
  ['an outage of RSA', ['RequestsFailing'], { [errors('UPSTREAM_UNAVAILABLE')]: '0+10x30' }],
  ['an outage of the issuer', ['IssuerUnavailable'], { [errors('AUTH_UNAVAILABLE')]: '0+1x30' }],
  ['a stalled log', ['AuditLogBlocked'], { [errors('AUDIT_UNAVAILABLE')]: '0+1x30' }],
  ['an outage of Redis', ['RedisDown'], { securid_redis_up: '0x30' }],
])('%s fires %j', async (_, alerts, series) => {
  expect(await run({ ...HEALTHY, ...series }, { '20m': alerts })).toContain('SUCCESS');
});

/** A counter that goes up at these minutes, for five hours. */
const countAt = (minutes) =>
  Array.from({ length: 300 }, (_, now) => minutes.filter((at) => at <= now).length).join(' ');
const QUERIES = Array.from({ length: 12 }, (_, index) => 10 + 25 * index);

test.each([
  ['UPSTREAM_FORBIDDEN', 'CredentialRefused'],
  ['UPSTREAM_TIMEOUT', 'RequestsFailing'],
  ['AUTH_UNAVAILABLE', 'IssuerUnavailable'],
  ['AUDIT_UNAVAILABLE', 'AuditLogBlocked'],
])(
  'with a query every 25 minutes, a second %s fires %s until one is answered, and one alone does not',
  async (code, alert) => {
    const withFailures = (failed) => ({
      [UP]: '1x300',
      'securid_requests_total{status="200"}': countAt(QUERIES),
      'securid_rsa_calls_total{call="lookup",status="200"}': countAt(
        QUERIES.filter((at) => !failed.includes(at)),
      ),
      [errors(code)]: countAt(failed),
    });
    const lasting = { '55m': [], '100m': [alert], '132m': [alert], '155m': [alert], '167m': [], '200m': [] };
    expect(await run(withFailures([60, 85, 110, 135]), lasting)).toContain('SUCCESS');
    expect(await run(withFailures([60]), { '72m': [], '84m': [], '100m': [] })).toContain('SUCCESS');
  },
);

test('a service that no one uses fires only for being down, or without Redis', async () => {
  const idle = { [UP]: '1x199 0x100', securid_redis_up: '1x99 0x99', [errors('UPSTREAM_ERROR')]: '0x199' };
  const series = { ...idle, 'securid_requests_total{status="200"}': '0x199' };
  expect(await run(series, { '90m': [], '150m': ['RedisDown'], '250m': ['Down'] })).toContain('SUCCESS');
});

test('the rules name only metrics that the service has, and documented codes whose counts start at 0', async () => {
  const rules = readFileSync(RULES, 'utf8');
  const service = await serveScripted(undefined, { REDIS_URL: `redis://127.0.0.1:${await freePort()}` });
  const metrics = await service.metrics();
  for (const name of rules.match(/(?<!:)securid_\w+/g)) expect(metrics).toContain(`# TYPE ${name} `);
  const documented = projectFile('docs/api.md');
  for (const code of rules.match(/\b[A-Z]+_[A-Z_]+/g)) {
    expect(documented).toContain(`| \`${code}\` |`);
    expect(metrics).toContain(`${errors(code)} 0`);
  }
});
