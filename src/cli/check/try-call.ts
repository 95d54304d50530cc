import type { Call } from '../../rsa/call.js';
import { type Missing, RsaFailure } from '../../rsa/failure.js';
import type { Settings } from '../../settings/index.js';
import { diagnose } from './diagnose.js';
import { report } from './report.js';

export type Ask = <T>(call: Call<T>) => Promise<T>;

export interface CallStep<T> {
  title: string;
  call: Call<T>;
  /** What to say of the answer. It throws an `RsaFailure` where the answer is wrong. */
  describe(value: T): string;
  /** The 404s that are no fault here, and what to say of one. */
  allowed404?: { missing: Missing[]; finding: string } | undefined;
  /** Set where the service works without this call. A failure is then a warning, with this sentence. */
  optionalBecause?: string | undefined;
}

/** Gives a function that makes one call, prints the step's line, and gives the answer if there was one. */
export function createTryCall(
  ask: Ask,
  settings: Settings,
): <T>(step: CallStep<T>) => Promise<T | undefined> {
  // A cause may take several lines, so it is printed once.
  const firstStepByCause = new Map<string, string>();

  function reportFailure<T>(
    error: RsaFailure,
    { title, call, allowed404, optionalBecause }: CallStep<T>,
  ): void {
    if (allowed404?.missing.includes(error.details.missing ?? 'unknown')) {
      report('ok', title, allowed404.finding);
      return;
    }
    const cause = diagnose(error, settings, call.name);
    const earlierStep = firstStepByCause.get(cause);
    if (!earlierStep) firstStepByCause.set(cause, title);
    const finding = earlierStep ? `The same as for ${earlierStep}.` : cause;
    if (optionalBecause) report('warn', title, `${finding}\n${optionalBecause}`);
    else report('FAIL', title, finding);
  }

  return async (step) => {
    try {
      const value = await ask(step.call);
      report('ok', step.title, step.describe(value));
      return value;
    } catch (error) {
      if (!(error instanceof RsaFailure)) throw error;
      reportFailure(error, step);
      return undefined;
    }
  };
}
