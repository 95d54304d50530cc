import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { addresses, CALLS_EACH, checkReport } from '../harness/report.js';
import { workbook } from '../harness/workbook.js';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

async function start(page, people) {
  await page.getByRole('tab', { name: 'Report' }).click();
  const buffer = Buffer.from(addresses(people).join('\n'));
  await page
    .getByLabel('File of people')
    .setInputFiles({ name: 'people.txt', mimeType: 'text/plain', buffer });
  await press(page, 'Start');
}

/** Waits for the end, checks the download, and gives the end's time. */
async function finish(page, people, failing = 0) {
  await page.getByText('Done', { exact: true }).waitFor();
  const endedAt = performance.now();
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')]);
  checkReport(readFileSync(await download.path(), 'utf8'), people, failing);
  return endedAt;
}

async function timeLookUp(page, name) {
  await page.getByRole('tab', { name: 'Find a person' }).click();
  await page.getByRole('searchbox').fill(name);
  const startedAt = performance.now();
  await page.keyboard.press('Enter');
  await page.getByRole('region', { name: 'RSA account' }).getByText(name).waitFor();
  const ms = performance.now() - startedAt;
  await page.getByRole('tab', { name: 'Report' }).click();
  return ms;
}

export const report = (name, { people, quota, env }) => ({
  name,
  quota,
  env,
  target: '1.4 × calls ÷ quota',
  async measure({ page, requests }) {
    await start(page, people);
    const startedAt = performance.now();
    const waits = [];
    for (const caller of [1, 2, 3, 4, 5]) {
      await sleep(3000);
      waits.push(await timeLookUp(page, `caller${caller}@example.com`));
    }
    const ms = (await finish(page, people)) - startedAt;
    const ratio = ms / 1000 / ((people * CALLS_EACH) / quota);
    const longest = Math.max(...requests.map((request) => request.timing().responseEnd));
    return {
      result: `all answered in ${seconds(ms)}, ${ratio.toFixed(2)} ×. Longest request ${seconds(longest)}, slowest look-up meanwhile ${seconds(Math.max(...waits))}`,
      isMet: ratio <= 1.4,
    };
  },
});

export const partlyBroken = (name, { people = 900, quota = 40, plan, failing }) => ({
  name,
  quota,
  target: 'everyone is asked',
  async measure({ page, sandbox }) {
    await sandbox.ask('setPlan', plan);
    await start(page, people);
    const startedAt = performance.now();
    const ms = (await finish(page, people, failing)) - startedAt;
    const ratio = ms / 1000 / ((people * CALLS_EACH) / quota);
    return {
      result: `only the failing parts are unknown, after ${seconds(ms)}, ${ratio.toFixed(2)} ×`,
      isMet: true,
    };
  },
});

const INTERRUPTIONS = {
  async 'an outage of 5 s'({ sandbox }) {
    await sandbox.ask('setPlan', 'outage');
    await sleep(5000);
    await sandbox.ask('setPlan', 'none');
  },
  async Stop({ page }) {
    await press(page, 'Stop');
    // Longer than the service keeps a list.
    await sleep(9000);
    await press(page, 'Continue');
  },
  async 'an expired sign-in'({ page }) {
    await page.getByText('Your sign-in has expired').waitFor();
    await sleep(6000);
    await press(page, 'Sign in');
    await page.getByText(/^Signed in/).waitFor();
    await press(page, 'Continue');
  },
};

export const interrupted = (name, { people, quota, what }) => ({
  name,
  quota,
  tokenSeconds: what.includes('sign-in') ? 28 : undefined,
  target: 'under 10%',
  async measure(context) {
    await start(context.page, people);
    await sleep(10_000);
    await INTERRUPTIONS[what](context);
    await finish(context.page, people);
    const { total, refused, faults } = await context.calls();
    const failed = faults.outage ?? 0;
    const twice = (total - refused - failed) / (people * CALLS_EACH) - 1;
    return {
      result: `${(twice * 100).toFixed(1)}% of calls answered twice${failed ? `, and ${failed} calls sent into the outage` : ''}`,
      isMet: twice < 0.1,
    };
  },
});

/** From choosing the file to seeing its rows, with the longest that the page stood still meanwhile. */
async function timeReading(page, kind, count, width = 5) {
  const rows = addresses(count).map((address, index) => [
    index,
    `Lee, Ann ${index}`,
    address,
    'Sales',
    'Oslo',
    ...Array.from({ length: width - 5 }, (_, column) => ((index + 1) * (column + 7) ** 3) % 997),
  ]);
  rows.unshift(['Number', 'Name', 'Email', 'Department', 'Office', ...Array(width - 5).fill('Count')]);
  const path = join(tmpdir(), `securid-bench-${process.pid}-${count}.${kind}`);
  writeFileSync(
    path,
    kind === 'xlsx' ? workbook({ Staff: rows }) : rows.map((row) => `"${row.join('","')}"`).join('\r\n'),
  );
  await page.evaluate(() => Object.assign(window, { longest: 0 }).longest);
  const startedAt = performance.now();
  await page.getByLabel('File of people').setInputFiles(path);
  await page.waitForFunction(
    (text) => document.body.textContent.includes(text),
    `${count.toLocaleString('en')} rows in`,
  );
  const ms = performance.now() - startedAt;
  const bytes = statSync(path).size;
  rmSync(path);
  return { ms, bytes, longest: await page.evaluate(() => window.longest) };
}

async function watchLongTasks(page) {
  await page.getByRole('tab', { name: 'Report' }).click();
  await page.evaluate(() =>
    new PerformanceObserver((list) => {
      window.longest = Math.max(window.longest, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' }),
  );
}

export const reading = (name, kind) => ({
  name,
  target: 'about 10 ×',
  async measure({ page }) {
    await watchLongTasks(page);
    const small = await timeReading(page, kind, 10_000);
    const large = await timeReading(page, kind, 100_000);
    const ratio = large.ms / small.ms;
    return {
      result: `10,000 rows in ${seconds(small.ms)}, 100,000 in ${seconds(large.ms)}, ${ratio.toFixed(1)} ×. The page stood still for at most ${Math.max(50, Math.round(large.longest))} ms`,
      isMet: ratio <= 12,
    };
  },
});

/** 100,000 rows, as wide as fits the limit of 20 MB. The memory is the peak of the page's process, with its worker. */
export const largestFile = (name, kind, width) => ({
  name,
  target: '15 s and 1 GB',
  async measure({ page }) {
    await watchLongTasks(page);
    const { ms, longest, bytes } = await timeReading(page, kind, 100_000, width);
    const session = await page.context().browser().newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const peakOf = ({ id }) =>
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
    const megabytes = Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf));
    return {
      result: `${(bytes / 2 ** 20).toFixed(1)} MB in ${seconds(ms)} and ${megabytes.toFixed(0)} MB of memory. The page stood still for at most ${Math.max(50, Math.round(longest))} ms`,
      isMet: ms < 15_000 && megabytes < 1024,
    };
  },
});

export const firstVisit = (name) => ({
  name,
  target: '300 kB',
  async measure({ page, requests }) {
    async function kilobytes() {
      const sizes = await Promise.all(requests.map((request) => request.sizes()));
      return (
        sizes.reduce((sum, size) => sum + size.responseHeadersSize + Math.max(0, size.responseBodySize), 0) /
        1000
      );
    }
    await timeLookUp(page, 'ana@example.com');
    const visit = await kilobytes();
    await start(page, 1);
    await finish(page, 1);
    return {
      result: `${visit.toFixed(0)} kB to sign in and look someone up, ${(await kilobytes()).toFixed(0)} kB with a report`,
      isMet: visit <= 300,
    };
  },
});
