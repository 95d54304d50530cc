import { parse } from 'dotenv';
import { parseFile } from './files.js';
import { SETTING_NAMES } from './names.js';
import { SetupError } from './setup-error.js';

export type Env = Record<string, string | undefined>;

/** Docker's --env-file and Windows's "set" pass quotes on as part of the value. Empty means unset. */
export const unquote = (value = ''): string => value.trim().replace(/^(["'])(.*)\1$/, '$2');

/**
 * In `.env` an unquoted `#` starts a comment. That would turn the rule `groups=Team #1` into one for the group
 * `Team`, so beside a rule only a `#` between spaces is taken for a comment.
 */
function refuseCutRules(text: string, values: Env, overrides: Env): void {
  const uncut = parse(text.replace(/#(?=\S)|(?<=\S)#/g, '\0'));
  for (const name of SETTING_NAMES.filter((setting) => setting.startsWith('AUTH_READ_'))) {
    const [read = '', whole = ''] = [values[name], uncut[name]?.replaceAll('\0', '#')];
    if (whole === read || !whole.startsWith(read) || unquote(overrides[name])) continue;
    throw new SetupError(
      `has a "#" in ${name}, which would cut the rules short. Put them in single quotes, or a comment on its own line.`,
    );
  }
}

function readDotenv(path: string, overrides: Env): Env {
  try {
    return parseFile(path, (text) => {
      const values = parse(text);
      refuseCutRules(text, values, overrides);
      return values;
    });
  } catch (error) {
    // A folder named .env is a Python environment, or a mount with nothing behind it.
    const { cause, message } = error as Error;
    if (cause === 'ENOENT' || cause === 'EISDIR') return {};
    throw new SetupError(`.env ${message}`);
  }
}

/** The environment over `.env`. An empty value is unset, so it does not hide the file's. */
export function loadEnv(env: Env = process.env, dotenvPath = '.env'): Env {
  const entries = [readDotenv(dotenvPath, env), env].flatMap((source) => Object.entries(source));
  return Object.fromEntries(entries.filter(([, value]) => unquote(value)));
}
