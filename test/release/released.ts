import { readFileSync } from 'node:fs';

/**
 * A file of `data/`, which holds what release 0.1.0 (commit a26a8b8) accepted, printed and stored when it was run.
 * Its users depend on all of that, so when a test here fails, change the code and leave the data.
 */
export const releasedText = (name) => readFileSync(new URL(`data/${name}`, import.meta.url), 'utf8');

/** A JSON file of `data/`, in which each `<name>` that `values` has is filled in. */
export function released(name, values = {}) {
  return JSON.parse(releasedText(name), (_, value) =>
    typeof value === 'string' ? value.replace(/<(\w+)>/g, (blank, key) => values[key] ?? blank) : value,
  );
}

/** A JSON value with the name of its type in place of each string, number and boolean. */
export function typesOf(value) {
  if (value === null) return 'null';
  if (Array.isArray(value)) return [...new Set(value.map(typesOf))];
  if (typeof value !== 'object') return typeof value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, typesOf(item)]));
}
