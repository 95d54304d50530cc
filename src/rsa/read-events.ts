import { isRecord } from '../http/json.js';
import { RsaFailure } from './failure.js';
import { isAbsent, readDateValue, readFilled, readText, type Value } from './read-values.js';

const MAX_EVENTS = 100;
/** Where RSA's other calls put their items. */
const KNOWN_LISTS = ['elements', 'userEventLogExportEntries'];

/** All that is kept of an event. RSA also sends IP addresses, device names and more, which must go no further. */
export interface SignInEvent {
  time: Value;
  code: Value;
  level: Value;
  description: Value;
  method: Value;
  application: Value;
}

const unreadable = (): RsaFailure =>
  new RsaFailure('unreadable', { status: 200, hint: 'the body is not a list of events' });

function readEvent(item: unknown): SignInEvent {
  if (!isRecord(item)) throw unreadable();
  const event = {
    time: readDateValue(item.eventLogDate),
    code: readFilled(item.eventCode),
    level: readFilled(item.eventLevel),
    description: readFilled(item.eventDescription),
    method: readFilled(item.method),
    application: readFilled(item.application),
  };
  if (!event.time && !event.code) throw unreadable();
  return event;
}

/** Whether a total, at the top or in an object such as `page`, is anything but 0. */
function hasNonZeroTotal(body: Record<string, unknown>): boolean {
  return [body, ...Object.values(body).filter(isRecord)]
    .flatMap(Object.entries)
    .some(([name, value]) => /total/i.test(name) && !isAbsent(value) && readText(value) !== '0');
}

function itemsIn(body: unknown): unknown[] {
  if (Array.isArray(body)) return body;
  // A single event may hold an array of its own, which is no list of events.
  if (!isRecord(body) || 'eventLogDate' in body || 'eventCode' in body) throw unreadable();
  const [items, ...others] = Object.values(body)
    .filter(Array.isArray)
    .filter((list) => list.length > 0);
  if (others.length > 0) throw unreadable();
  if (items) return items;
  // A list with items is checked item by item, but an empty one may as well be an error's details, or a page's links.
  if (!KNOWN_LISTS.some((name) => Array.isArray(body[name])) || hasNonZeroTotal(body)) throw unreadable();
  return [];
}

const sortKey = ({ time }: SignInEvent): number => (time ? Date.parse(time) : 0);

/** Reads an array of events, or an object that wraps one. Gives the newest first, and undated ones last. */
export function readEvents(body: unknown): SignInEvent[] {
  return itemsIn(body)
    .map(readEvent)
    .sort((a, b) => sortKey(b) - sortKey(a))
    .slice(0, MAX_EVENTS);
}
