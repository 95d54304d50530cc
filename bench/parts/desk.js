import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { listen } from '../../examples/help-desk/listen.js';
import { createProvider, settingsFor } from '../../examples/help-desk/provider.js';
import { withFleet } from '../harness/fleet.js';
import { print, printTable, progress } from '../report/print.js';
import { findChromium, signInAs } from '../servers/chromium.js';
import { freePort } from '../servers/free-port.js';
import { runNginx } from '../servers/nginx.js';
import { firstVisit, interrupted, reading, report } from './desk-cases.js';

const LATENCY_MS = 20;

export const cases = [
  report('desk: 3,000 people, quota of 100 not given', { people: 3000, quota: 100 }),
  report('desk: 1,000 people, MAX_LOOKUPS=50 and MAX_WAIT_SECONDS=2', {
    people: 1000,
    quota: 100,
    env: { MAX_LOOKUPS: '50', MAX_WAIT_SECONDS: '2' },
  }),
  ...['an outage of 5 s', 'Stop', 'an expired sign-in'].map((what) =>
    interrupted(`desk: 1,000 people, ${what}`, { people: 1000, quota: 100, what }),
  ),
  reading('desk: reading a CSV', 'csv'),
  reading('desk: reading an xlsx', 'xlsx'),
  firstVisit('desk: a first visit'),
];

/** The page in a new browser, behind nginx and a prefix, signed in at oidc-provider. */
async function withPage(fleet, { env, tokenSeconds, measure }) {
  const provider = createServer();
  const issuer = await listen(provider, 0);
  const { port } = await fleet.ours({ ...settingsFor(issuer), HELP_DESK: 'true', ...env });
  const nginx = await runNginx(await freePort(), { '/securid': `http://127.0.0.1:${port}` });
  const url = `${nginx.origin}/securid/desk`;
  provider.on('request', createProvider({ issuer, redirectUris: [url], tokenSeconds }));
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    const page = await (await browser.newContext()).newPage();
    const requests = [];
    page.on('requestfinished', (request) => request.url().startsWith(nginx.origin) && requests.push(request));
    await page.goto(url);
    await signInAs(page, 'help.desk');
    page.setDefaultTimeout(600_000);
    return await measure({ ...fleet, page, requests });
  } finally {
    await browser.close();
    nginx.stop();
    provider.close().closeAllConnections();
  }
}

export const checkTools = (chosen) => chosen.length > 0 && findChromium();

export async function run(chosen, { profile }) {
  const rows = [];
  for (const one of chosen) {
    const { name, target, quota } = one;
    progress(name);
    const behaviour = { latencyMs: LATENCY_MS, quota };
    const { result, isMet } = await withFleet({ name, profile, behaviour }, (fleet) => withPage(fleet, one));
    rows.push([name, result, isMet ? target : `**missed:** ${target}`]);
  }
  print('## The help desk page');
  print(
    `One run of each case, in Chromium behind nginx. Quotas are in calls a second, and a call takes ${LATENCY_MS} ms.`,
  );
  printTable(['Case', 'Result', 'Target'], rows);
}
