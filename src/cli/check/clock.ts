import type { Outcome } from './report.js';

const MAX_SKEW_SECONDS = 60;

/** Compares this machine's clock with the `Date` header of an answer from RSA. */
export function compareClocks(date = ''): [Outcome, string] {
  const skew = Math.floor((Date.now() - Date.parse(date)) / 1000);
  if (Number.isNaN(skew)) return ['ok', 'Skew is not known: the answer had no Date header.'];
  if (skew === 0) return ['ok', "No skew: this machine's clock agrees with RSA's."];
  const finding = `Skew is ${Math.abs(skew)} s: this machine is ${skew < 0 ? 'behind' : 'ahead of'} RSA.`;
  if (Math.abs(skew) <= MAX_SKEW_SECONDS) return ['ok', finding];
  return [
    'FAIL',
    `${finding} RSA allows ${MAX_SKEW_SECONDS} s. Set the clock with NTP.\nUntil then the service signs by RSA's clock, but checks callers' tokens by this one.`,
  ];
}
