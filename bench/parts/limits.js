import { createHash } from 'node:crypto';
import { WrongAnswer } from '../harness/check.js';
import { post } from '../harness/client.js';
import { withFleet } from '../harness/fleet.js';
import { keepBusy } from '../harness/load.js';
import { verdict, whole } from '../report/figures.js';
import { print, printTable, progress } from '../report/print.js';
import { EVER_NEW, LARGEST } from './largest-requests.js';

const MAX_CPU_MS = 1000;
const MAX_MB = 400;
/** The second run of a query is the one that may compile it. */
const RUNS = 3;
const CALLERS = 4;

export const cases = [{ name: 'the largest requests, with no token' }];

async function send(server, { name, body, code }) {
  const { text } = await post({ port: server.port }, { body });
  const got = /"code":"(\w+)"/.exec(text)?.[1];
  if (got !== code)
    throw new WrongAnswer(`Expected ${code ?? 'no error'} for ${name}, and got ${text.slice(0, 300)}`);
  return text.length;
}

async function measureAlone(server, request) {
  let [cpuMs, answered] = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const before = await server.ask('cpuSeconds');
    answered = await send(server, request);
    cpuMs = Math.max(cpuMs, ((await server.ask('cpuSeconds')) - before) * 1000);
  }
  const figures = [request.body.length / 1000, answered / 1000, cpuMs].map(whole);
  return [request.name, ...figures, `under ${whole(MAX_CPU_MS)}: ${verdict(cpuMs < MAX_CPU_MS)}`];
}

/** A new query, as a persisted one too, a few times. */
async function fillCaches(server, serial) {
  const query = EVER_NEW[serial % EVER_NEW.length](serial);
  const sha256Hash = createHash('sha256').update(query).digest('hex');
  const body = JSON.stringify({ query, extensions: { persistedQuery: { version: 1, sha256Hash } } });
  const code = query.includes('{ me {') ? 'UNAUTHENTICATED' : undefined;
  for (let run = 0; run < RUNS; run++) await send(server, { name: 'a new query', body, code });
}

async function peakDuring(server, name, seconds, step) {
  let serial = 0;
  const steps = await keepBusy({ callers: CALLERS, seconds }, () => step(serial++));
  const peak = (await server.ask('peakResidentBytes')) / 1e6;
  return [name, whole(steps), whole(peak), `under ${MAX_MB}: ${verdict(peak < MAX_MB)}`];
}

export async function run([{ name }], { seconds = 30, profile }) {
  progress(name);
  await withFleet({ name, profile }, async (fleet) => {
    const server = await fleet.ours({});
    const alone = [];
    for (const request of LARGEST) alone.push(await measureAlone(server, request));
    const loads = [
      await peakDuring(server, 'Ever new queries', seconds, (serial) => fillCaches(server, serial)),
      await peakDuring(server, 'Then the requests above', seconds, (serial) =>
        send(server, LARGEST[serial % LARGEST.length]),
      ),
    ];
    print('## The largest requests');
    print(
      `With no token. CPU is the most of ${RUNS} runs. Each load has ${CALLERS} connections for ${seconds} s.`,
    );
    printTable(['Request', 'Sent, kB', 'Answered, kB', 'CPU, ms', 'Target'], alone);
    printTable(['Load', 'Queries', 'Peak resident MB', 'Target'], loads);
  });
}
