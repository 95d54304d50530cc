import { readFileSync } from 'node:fs';

/** Each has a folder in `data/`. A later one's files hold what it added, and its schemas and Redis entries whole. */
export const RELEASES = ['a26a8b8', 'ced6918', 'e465a0f', '2236cb3'];

/**
 * A file of `data/`, which holds what the releases accepted, printed and stored when they were run. Their users depend
 * on all of that, so when a test here fails, change the code and leave the data.
 */
export const releasedText = (name) => readFileSync(new URL(`data/${name}`, import.meta.url), 'utf8');

/** A JSON file of `data/`, in which each `<name>` that `values` has is filled in. */
export function released(name, values = {}) {
  return JSON.parse(releasedText(name), (_, value) =>
    typeof value === 'string' ? value.replace(/<(\w+)>/g, (blank, key) => values[key] ?? blank) : value,
  );
}

/** The items that `pick` finds in each release's file of this name. */
export const ofAllReleases = (name, pick = (file) => file) =>
  RELEASES.flatMap((release) => pick(released(`${release}/${name}`), release) ?? []);

/** A JSON value with the name of its type in place of each string, number and boolean. */
export function typesOf(value) {
  if (value === null) return 'null';
  if (Array.isArray(value)) return [...new Set(value.map(typesOf))];
  if (typeof value !== 'object') return typeof value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, typesOf(item)]));
}
