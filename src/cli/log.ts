import { type LevelWithSilent, type Logger, pino } from 'pino';
import type { AuditLog } from '../server/telemetry/audit.js';
import { createLogOutput } from '../server/telemetry/log-output.js';
import { flushSpans } from './flush-spans.js';

export interface Logs {
  log: Logger;
  audit: AuditLog;
  /** Sends the last spans, and writes the last lines: to standard error, if standard output does not take them. */
  close(): Promise<void>;
}

/** Takes a progress bar off a terminal's present line. */
export const CLEAR_LINE = '\r\x1b[K';

/** JSON lines, or readable ones where the stream is a terminal. */
export async function createLogs(
  level: LevelWithSilent,
  stream: NodeJS.WriteStream = process.stdout,
): Promise<Logs> {
  const options = {
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label: string) => ({ level: label }) },
  };
  const output = createLogOutput(stream);
  const pretty = stream.isTTY
    ? (await import('pino-pretty')).prettyFactory({ ignore: 'pid,hostname', singleLine: true })
    : undefined;
  const write = (line: string): void => output.write(pretty ? CLEAR_LINE + pretty(line) : line);

  return {
    // A full buffer drops other lines, but never an audit line: new requests are refused instead.
    log: pino(options, { write: (line) => output.isFull() || write(line) }),
    audit: { log: pino(options, { write }), isFull: output.isFull },
    async close() {
      const [left] = await Promise.all([output.flush(), flushSpans()]);
      if (left.length === 0 || stream === process.stderr) return;
      const fallback = createLogOutput(process.stderr);
      fallback.write(
        `Standard output did not take the last ${left.length} log lines, so they follow here.\n`,
      );
      for (const line of left) fallback.write(line);
      await fallback.flush();
      // The write that is still waiting would hold the process open.
      process.exit();
    },
  };
}
