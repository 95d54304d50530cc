import { pino } from 'pino';
import { createLocalAsk } from '../../src/cli/report/local-ask.js';
import { peopleIn } from '../../src/report/person.js';
import { createRun, isUnderWay } from '../../src/report/run.js';
import { manyIds } from './service.js';
import { simulateRsa } from './simulated-rsa.js';
import { clock, pause, useVirtualTime } from './simulation.js';

const NO_AUDIT = { log: pino({ level: 'silent' }), isFull: () => false };

const listOf = (count) => ({ entries: manyIds(count, 'p').map((name) => ({ name: `${name}@example.com` })) });

/**
 * A report on a list, or on so many people, on the virtual clock, through the real schema to the RSA of `simulateRsa`.
 * `answer` is also given the seconds since the start. `onTheWay` may give the extensions of an error, for a request that
 * never reaches the service. With `isCommand` it knows the length of the queue, as the command does and the page cannot.
 */
export async function simulateReport(
  list,
  answer,
  {
    onTheWay = () => undefined,
    readsAccounts = true,
    stopsInDoubt = true,
    isCommand = false,
    ...settings
  } = {},
) {
  useVirtualTime();
  const startedAt = performance.now();
  const seconds = () => (performance.now() - startedAt) / 1000;
  const { rsa, calls, scheduler } = await simulateRsa((user, kind) => answer(user, kind, seconds()), {
    latency: '300 to 800 ms',
    ...settings,
  });
  const askService = createLocalAsk({ rsa, audit: NO_AUDIT, timeoutMs: 10_000, onFailure() {} });

  async function ask(...request) {
    await pause(20);
    const extensions = onTheWay(seconds());
    return extensions ? { data: undefined, errors: [{ message: '', extensions }] } : askService(...request);
  }

  const people = peopleIn(typeof list === 'number' ? listOf(list) : list);
  const queueLength = isCommand ? scheduler.queueLength : undefined;
  const run = createRun(ask, people, { readsAccounts, stopsInDoubt, queueLength });
  return {
    people,
    run,
    calls,
    seconds,
    /** Presses "Start" or "Continue", and gives the status once the report is done or has stopped. */
    async finish() {
      run.start();
      while (isUnderWay(run.status())) await clock.tickAsync(100);
      return run.status();
    },
  };
}
