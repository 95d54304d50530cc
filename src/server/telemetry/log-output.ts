import type { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';

const MAX_BUFFERED_CHARACTERS = 8_000_000;
const MAX_WRITE_CHARACTERS = 65_536;
/** A line waits this long for others to share its write. */
const BATCH_MS = 10;
const RETRY_MS = 1000;
/** A stopping service gives up on a reader that has taken nothing for this long. */
const STALLED_MS = 1000;
const LONGEST_FLUSH_MS = 3000;

export interface LogOutput {
  /** Never drops a line, so whoever writes has to look at `isFull` first. */
  write(line: string): void;
  /** True while the buffer is at its limit, or writing fails. */
  isFull(): boolean;
  /** Waits a few seconds at most for all to be written, and gives the lines that were not. */
  flush(): Promise<string[]>;
}

/** Writes log lines in batches, to a stream whose reader may stall or go away. A line is kept until the system has taken it. */
export function createLogOutput(stream: Writable): LogOutput {
  const lines: string[] = [];
  let characters = 0;
  let failing = false;
  let writing: Promise<void> | undefined;
  // A failed write reports to its callback too.
  stream.on('error', () => {});

  /** Gives false when the write failed, and the lines then stay. */
  async function writeBatch(): Promise<boolean> {
    let text = '';
    let count = 0;
    while (count < lines.length && text.length < MAX_WRITE_CHARACTERS) text += lines[count++];
    if (await new Promise<unknown>((resolve) => stream.write(text, resolve))) return false;
    lines.splice(0, count);
    characters -= text.length;
    return true;
  }

  async function writeAll(): Promise<void> {
    while (lines.length > 0) {
      if (failing) await sleep(RETRY_MS, undefined, { ref: false });
      else if (characters < MAX_WRITE_CHARACTERS) await sleep(BATCH_MS);
      failing = !(await writeBatch());
    }
    writing = undefined;
  }

  return {
    write(line) {
      lines.push(line);
      characters += line.length;
      writing ??= writeAll();
    },
    isFull: () => failing || characters >= MAX_BUFFERED_CHARACTERS,
    async flush() {
      const giveUpAt = performance.now() + LONGEST_FLUSH_MS;
      let lastSize = Infinity;
      while (characters > 0 && characters < lastSize && performance.now() < giveUpAt) {
        lastSize = characters;
        const done = new AbortController();
        await Promise.race([writing, sleep(STALLED_MS, undefined, { signal: done.signal })]);
        done.abort();
      }
      return lines;
    },
  };
}
