import { execute } from 'graphql';
import { toPeople } from '../../browser/desk/report/person.js';
import { createRun } from '../../browser/desk/report/run.js';
import { explain } from '../../src/schema/errors.js';
import { createSchema } from '../../src/schema/index.js';
import { createReader } from '../../src/schema/reader.js';
import { manyIds } from './service.js';
import { simulateRsa } from './simulated-rsa.js';
import { clock, pause, requester, useVirtualTime } from './simulation.js';

const schema = createSchema();
const HELP_DESK = { name: 'desk', readsAnyone: true, readsDirectory: true };

/**
 * The page's report on the virtual clock, through the real schema to the RSA of `simulateRsa`. `answer` is also given the
 * seconds since the start. `onTheWay` may give the extensions of an error, for a request that never reaches the service.
 */
export async function simulateReport(count, answer, { onTheWay = () => undefined, names, ...settings } = {}) {
  useVirtualTime();
  const startedAt = performance.now();
  const seconds = () => (performance.now() - startedAt) / 1000;
  const { rsa, calls } = await simulateRsa((user, kind) => answer(user, kind, seconds()), {
    latency: '300 to 800 ms',
    ...settings,
  });

  async function ask(document, variableValues) {
    await pause(20);
    const extensions = onTheWay(seconds());
    if (extensions) return { data: undefined, errors: [{ message: '', extensions }] };
    const reader = createReader(rsa, requester(10_000, { caller: 'desk' }), HELP_DESK);
    const { data, errors = [] } = await execute({
      schema,
      document,
      variableValues,
      contextValue: { reader },
    });
    return { data, errors: errors.map(({ path, originalError }) => ({ path, ...explain(originalError) })) };
  }

  const people = toPeople(names ?? manyIds(count, 'p').map((name) => `${name}@example.com`));
  const run = createRun(ask, people, true);
  return {
    people,
    calls,
    seconds,
    /** Presses "Start" or "Continue", and gives the status once the report is done or has stopped. */
    async finish() {
      run.start();
      while (/^(running|stopping)$/.test(run.status().state)) await clock.tickAsync(100);
      return run.status();
    },
  };
}
