export type Outcome = 'ok' | 'warn' | 'FAIL';

/** Prints one step. Only a failure changes the exit status. */
export function report(outcome: Outcome, step: string, finding: string): void {
  if (outcome === 'FAIL') process.exitCode = 1;
  const start = `${outcome.padEnd(6)}${step.padEnd(12)}`;
  console.log(start + finding.replaceAll('\n', `\n${' '.repeat(start.length)}`));
}

export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A value from outside, as JSON and with nothing that a terminal would act on or hide. */
export const quote = (value: unknown): string =>
  JSON.stringify(value).replace(/(?! )[\p{C}\p{Z}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
