import { describeFailure } from '../../client/describe-failure.js';
import type { Failure } from '../../client/part.js';
import { createTransport } from '../../http/transport.js';
import { describeDoubt, hintsFor } from '../../report/doubt.js';
import type { Person } from '../../report/person.js';
import { createRun, isUnderWay, type Run, type RunStatus } from '../../report/run.js';
import type { RsaFailure } from '../../rsa/failure.js';
import { createMetrics } from '../../server/telemetry/metrics.js';
import type { Settings } from '../../settings/index.js';
import { SetupError } from '../../settings/setup-error.js';
import { diagnose } from '../check/diagnose.js';
import { connectToRsa } from '../connect-to-rsa.js';
import type { Logs } from '../log.js';
import { createLocalAsk } from './local-ask.js';
import { print, showProgress } from './terminal.js';

export interface Ending {
  status: RunStatus;
  /** Why it gave up, and what to do about that. */
  explanation: string | undefined;
}

/** The failures of calls that were sent. The others say only that the service held a call back. */
const SENT: RsaFailure['reason'][] = ['status', 'no-token', 'no-connection', 'timeout'];

function runToEnd(run: Run): Promise<RunStatus> {
  let hasWarned = false;
  return new Promise((resolve) => {
    run.subscribe(() => {
      const status = run.status();
      if (status.doubted && !hasWarned) {
        hasWarned = true;
        const { cause, advice } = describeDoubt(status.doubted);
        print([`Warning: ${cause}.`, advice, ...hintsFor(status.doubted)].join(' '));
      }
      if (!isUnderWay(status)) resolve(status);
    });
    run.start();
  });
}

/** Fills in these people from RSA, until all are done, it gives up, or `stopped` resolves. */
export async function askRsa(
  people: Person[],
  settings: Settings,
  { log, audit }: Logs,
  stopped: Promise<void>,
): Promise<Ending> {
  const transport = createTransport(settings.network);
  const { rsa, queueLength, close } = await connectToRsa(settings, transport, log, createMetrics());
  const latestByCode = new Map<string, RsaFailure>();
  const ask = createLocalAsk({
    rsa,
    audit,
    timeoutMs: settings.timeoutMs,
    onFailure: (code, failure) => SENT.includes(failure.reason) && latestByCode.set(code, failure),
  });

  function explain(failure: Failure): string {
    const { cause } = describeFailure(failure);
    const latest = latestByCode.get(failure.code);
    const call = latest?.details.isTokenFailure ? 'token' : 'lookup';
    // The advice for a timeout is about the host and the proxy, which are right if RSA has found someone.
    const isSetUpWell = latest?.reason === 'timeout' && people.some(({ id }) => id !== undefined);
    return latest && !isSetUpWell ? `${cause}. ${diagnose(latest, settings, call)}` : `${cause}.`;
  }

  const run = createRun(ask, people, { readsAccounts: true, stopsInDoubt: false, queueLength });
  const hideProgress = showProgress(people, run);
  void stopped.then(run.stop);
  const status = await runToEnd(run);
  hideProgress();
  transport.close();
  close();

  const explanation = status.failure && explain(status.failure);
  const hasLists = people.some(
    ({ parts }) => parts.authenticators?.value !== undefined || parts.tokens?.value,
  );
  // A credential that never worked gives no report, and must not cost an earlier one.
  if (status.failure?.code === 'UPSTREAM_FORBIDDEN' && !hasLists)
    throw new SetupError(`${explanation}\nNo report was written.`);
  return { status, explanation };
}
