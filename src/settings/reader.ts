import { type Env, unquote } from './env.js';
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
  const reader: SettingsReader = {
    has: (name) => unquote(env[name]) !== '',
    reject: (name, fault) => void faults.push(`  ${name}: ${fault}`),
    read(name, parser) {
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
      const before = faults.length;
      const value = reader.read(name, parser);
      if (value === undefined && faults.length === before) reader.reject(name, `is not set. ${fix}`);
      return value;
    },
  };
  const settings = build(reader);
  if (faults.length === 0) return settings;
  // A setting may be missing because it is misspelt.
  throw new SetupError(['These settings need fixing:', ...faults, ...findNearMisses(env)].join('\n'));
}
