import { isRecord, parseJson } from '../../http/json.js';
import type { Answer } from '../../http/transport.js';
import type { ApiCall } from '../../rsa/call.js';
import { readDate } from '../../rsa/read-date.js';
import { assumedShape } from './assumed-shapes.js';

export interface ShapeReport {
  table: string;
  /** It differs from what we assume, or we assume it on little evidence. */
  isNotable: boolean;
}

/** What follows a colon is detail, and is not compared. */
function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return value.length === 0 ? 'an array: empty' : 'an array';
  if (typeof value !== 'string') return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
  if (/^\d{4}-/.test(value) && readDate(value)) return `a date: ${value.replace(/\d/g, '9')}`;
  return /%[\da-f]{2}/i.test(value) ? 'text: percent-encoded' : 'text';
}

/** Of one object, or of each in a list. It may be keyed on ids or addresses, so other keys than names are hidden. */
function propertiesOf(value: unknown, prefix = ''): [name: string, value: unknown][] {
  return [value]
    .flat()
    .filter(isRecord)
    .flatMap(Object.entries)
    .map(([name, child]) => [prefix + (/^[a-z_]{1,40}$/i.test(name) ? name : '(other)'), child]);
}

function kindsIn(call: ApiCall, body: unknown): Map<string, Set<string>> {
  const seen = new Map([['body', new Set([body === undefined ? 'not JSON' : kindOf(body)])]]);
  const mayBeWrapped = call === 'search' || call === 'events';
  const properties = propertiesOf(
    (mayBeWrapped && isRecord(body) && Object.values(body).find(Array.isArray)) || body,
  );
  const inLists =
    call === 'hardware-tokens' ? properties.flatMap(([name, list]) => propertiesOf(list, `${name}[].`)) : [];
  for (const [name, value] of [...properties, ...inLists])
    seen.set(name, (seen.get(name) ?? new Set()).add(kindOf(value)));
  return seen;
}

/** The form of an answer beside what we assume: names and kinds, and never a value. */
export function describeShape(call: ApiCall, { status, text }: Answer, readsAccounts: boolean): ShapeReport {
  const seen = kindsIn(call, parseJson(text));
  // An empty list says nothing about its items.
  const listOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);
  const hasItems = (name: string): boolean =>
    [...seen.keys()].slice(1).some((one) => listOf(one) === listOf(name));
  const expected = Object.entries(status === 200 ? assumedShape(call, readsAccounts) : {});
  const assumed = new Map(expected.filter(([name]) => name === 'body' || hasItems(name)));

  const rows = [...new Set([...assumed.keys(), ...seen.keys()])].map((name) => {
    const [sent, ours] = [[...(seen.get(name) ?? ['absent'])], assumed.get(name)];
    const differs = ours && !sent.every((kind) => ours.includes(kind.replace(/:.*/, '')));
    return [name, sent.join(', '), ours ? `${ours.join(', ')}${differs ? '  <- differs' : ''}` : ''];
  });
  const table = [[`${call}: ${status}`, 'RSA sent', 'We assume'], ...rows];
  const width = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0)) + 2;
  return {
    // No one has seen RSA's answer for events, so it is always worth reporting.
    isNotable: (call === 'events' && status === 200) || rows.some(([, , ours]) => ours?.endsWith('differs')),
    table: table
      .map(([name = '', sent = '', ours]) => (name.padEnd(width(0)) + sent.padEnd(width(1)) + ours).trimEnd())
      .join('\n'),
  };
}
