import { createReadStream } from 'node:fs';
import type { PeopleList } from '../../files/choose.js';
import type { Choices, Question } from '../../files/question.js';
import { readPeople } from '../../files/read-people.js';
import { MAX_BYTES, UnreadableFile } from '../../files/table.js';
import { SetupError } from '../../settings/setup-error.js';
import { describeFileError } from './file-error.js';

export type ChoiceFlags = Partial<Record<'column' | 'sheet' | 'header-row' | 'encoding', string>>;

const FLAG_FOR: Record<keyof Choices, keyof ChoiceFlags> = {
  column: 'column',
  sheet: 'sheet',
  headerRow: 'header-row',
  encoding: 'encoding',
};

function toChoices({ column, sheet, encoding, 'header-row': row }: ChoiceFlags): Choices {
  if (row !== undefined && !/^\d+$/.test(row))
    throw new SetupError(`--header-row must be the number of a row, or 0 for no header, not "${row}".`);
  return { column, sheet, encoding, headerRow: row === undefined ? undefined : Number(row) };
}

/** It stops just past the reader's limit, since a pipe may never end. */
async function readBytes(path: string): Promise<Blob> {
  const chunks: Buffer<ArrayBuffer>[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) break;
    }
  } catch (error) {
    throw new SetupError(`${path} cannot be read: ${describeFileError(error)}.`);
  }
  return new Blob(chunks);
}

const quoteForShell = (text: string): string =>
  /^[\w.@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

function describeQuestion({ about, message, options }: Question): string {
  const flag = `--${FLAG_FOR[about]}`;
  if (options.length === 0) return `${message} Leave out ${flag}.`;
  // These hints are the file's cells, whose names must stay out of a job's log.
  const showsHints = process.stderr.isTTY || (about !== 'column' && about !== 'headerRow');
  const choices = options.map(({ value, hint }) => {
    const choice = `  ${flag}${value.startsWith('-') ? '=' : ' '}${quoteForShell(value)}`;
    return showsHints && hint ? `${choice.padEnd(32)} ${hint}` : choice;
  });
  return [message, 'Run it again with one of these:', ...choices].join('\n');
}

/** The people in this file, or on standard input for `-`. Where the page would ask, it throws with the choices. */
export async function readList(path: string, flags: ChoiceFlags): Promise<PeopleList> {
  const choices = toChoices(flags);
  const outcome = await readPeople(await readBytes(path), choices).catch((error) => {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new SetupError(`${path === '-' ? 'Standard input' : path}: ${error.message}`);
  });
  if ('question' in outcome) throw new SetupError(describeQuestion(outcome.question));
  return outcome.list;
}
