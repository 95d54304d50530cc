export type Outcome = 'ok' | 'warn' | 'FAIL';

const steps = { ok: new Set<string>(), warn: new Set<string>(), FAIL: new Set<string>() };

export function report(outcome: Outcome, step: string, finding: string): void {
  steps[outcome].add(step);
  const start = `${outcome.padEnd(6)}${step.padEnd(12)}`;
  console.log(start + finding.replaceAll('\n', `\n${' '.repeat(start.length)}`));
}

/** The last line. Only a failure changes the exit status. */
export function reportVerdict(): void {
  const [failed, warned] = [steps.FAIL, steps.warn].map((names) => [...names].join(', '));
  if (failed) process.exitCode = 1;
  if (failed) console.log(`\nThe check failed at: ${failed}.`);
  else console.log(`\nThe check passed${warned ? `, with a warning at: ${warned}` : ''}.`);
}

export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A value from outside, as JSON and with nothing that a terminal would act on or hide. */
export const quote = (value: unknown): string =>
  JSON.stringify(value).replace(/(?! )[\p{C}\p{Z}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
