import { createServer } from 'node:http';
import { listen } from '../../examples/help-desk/listen.js';
import { createProvider, settingsFor } from '../../examples/help-desk/provider.js';
import { findChromium, launchChromium, signInAs } from '../../test/servers/chromium.js';
import { freePort } from '../../test/servers/free-port.js';
import { runNginx } from '../../test/servers/nginx.js';
import { withFleet } from '../harness/fleet.js';
import { print, printTable, progress } from '../report/print.js';
import { firstVisit, interrupted, largestFile, partlyBroken, reading, report } from './desk-cases.js';

export const cases = [
  report('desk: 900 people, quota of 40 not given', { people: 900, quota: 40 }),
  report('desk: 500 people, quota of 50 not given', { people: 500, quota: 50 }),
  report('desk: 900 people, MAX_LOOKUPS=50 and MAX_WAIT_SECONDS=2', {
    people: 900,
    quota: 40,
    env: { MAX_LOOKUPS: '50', MAX_WAIT_SECONDS: '2' },
  }),
  partlyBroken('desk: 900 people, version 2 always fails', { plan: 'version2Fails', failing: 900 }),
  partlyBroken('desk: 900 people, 5% always fail', { plan: 'someUsersFail', failing: 45 }),
  partlyBroken('desk: 900 people, 5% always hang', { plan: 'someUsersHang', failing: 45 }),
  ...['an outage of 5 s', 'Stop', 'an expired sign-in'].map((what) =>
    interrupted(`desk: 500 people, ${what}`, { people: 500, quota: 40, what }),
  ),
  reading('desk: reading a CSV', 'csv'),
  reading('desk: reading an xlsx', 'xlsx'),
  largestFile('desk: reading the largest CSV', 'csv', 28),
  largestFile('desk: reading the largest xlsx', 'xlsx', 39),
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
  const browser = await launchChromium();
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
    await nginx.stop();
    provider.close().closeAllConnections();
  }
}

export const checkTools = (chosen) => chosen.length > 0 && findChromium();

export async function run(chosen, { profile, latency }) {
  const rows = [];
  for (const one of chosen) {
    const { name, target, quota } = one;
    progress(name);
    const behaviour = { ...latency.behaviour, quota };
    const { result, isMet } = await withFleet({ name, profile, behaviour }, (fleet) => withPage(fleet, one));
    rows.push([name, result, isMet ? target : `**missed:** ${target}`]);
  }
  print('## The help desk page');
  print(
    `One run of each case, in Chromium behind nginx. Quotas are in calls a second, and a call takes ${latency.name}.`,
  );
  printTable(['Case', 'Result', 'Target'], rows);
}
