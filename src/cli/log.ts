import { type LevelWithSilent, type Logger, pino } from 'pino';

/** JSON lines on standard output, or readable ones where that is a terminal. */
export async function createLogger(level: LevelWithSilent): Promise<Logger> {
  const options = {
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label: string) => ({ level: label }) },
  };
  if (!process.stdout.isTTY) return pino(options);
  const { build } = await import('pino-pretty');
  return pino(options, build({ ignore: 'pid,hostname', singleLine: true, sync: true }));
}
