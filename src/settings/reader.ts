import { type Env, unquote } from './env.js';
import { OLD_NAMES } from './names.js';
import { findNearMisses } from './near-misses.js';
import type { Parser } from './parsers.js';
import { SetupError } from './setup-error.js';

/** Reads settings one by one and gathers what is wrong, so that a single message can list it all. */
export interface SettingsReader {
  has(name: string): boolean;
  /** Undefined when the setting is unset or wrong. */
  read<T>(name: string, parser: Parser<T>): T | undefined;
  require<T>(name: string, parser: Parser<T>, fix: string): T | undefined;
  reject(name: string, fault: string): void;
}

export function readAll<T>(env: Env, build: (reader: SettingsReader) => T): T {
  const faults: string[] = [];
  /** The setting's name, or its old one where only that is set. */
  function nameInUse(name: string): string {
    const old = OLD_NAMES[name];
    return old && unquote(env[old]) && !unquote(env[name]) ? old : name;
  }
  for (const [name, old] of Object.entries(OLD_NAMES)) {
    if (unquote(env[old]) && unquote(env[old]) !== unquote(env[nameInUse(name)]))
      faults.push(`  ${name}: differs from ${old}, which is its old name. Keep only ${name}.`);
  }

  const reader: SettingsReader = {
    has: (name) => unquote(env[nameInUse(name)]) !== '',
    reject: (name, fault) => void faults.push(`  ${name}: ${fault}`),
    read(setting, parser) {
      const name = nameInUse(setting);
      const text = unquote(env[name]);
      try {
        return text ? parser(text) : undefined;
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        reader.reject(name, error.message);
        return undefined;
      }
    },
    require(name, parser, fix) {
      const earlierFaults = faults.length;
      const value = reader.read(name, parser);
      if (value === undefined && faults.length === earlierFaults) reader.reject(name, `is not set. ${fix}`);
      return value;
    },
  };
  const settings = build(reader);
  if (faults.length === 0) return settings;
  // A setting may be missing because it is misspelt.
  throw new SetupError(['These settings need fixing:', ...faults, ...findNearMisses(env)].join('\n'));
}
