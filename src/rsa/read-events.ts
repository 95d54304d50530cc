import { isRecord } from '../http/json.js';
import { RsaFailure } from './failure.js';
import { readDateValue, readFilled, type Value } from './read-values.js';

const MAX_EVENTS = 100;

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

function itemsIn(body: unknown): unknown[] {
  if (Array.isArray(body)) return body;
  // A single event may hold an array of its own, which is no list of events.
  const isWrapper = isRecord(body) && !('eventLogDate' in body || 'eventCode' in body);
  const [items, ...others] = isWrapper ? Object.values(body).filter(Array.isArray) : [];
  if (!items || others.length > 0) throw unreadable();
  return items;
}

const sortKey = ({ time }: SignInEvent): number => (time ? Date.parse(time) : 0);

/** Reads an array of events, or an object with exactly one array in it. Gives the newest first, and undated ones last. */
export function readEvents(body: unknown): SignInEvent[] {
  return itemsIn(body)
    .map(readEvent)
    .sort((a, b) => sortKey(b) - sortKey(a))
    .slice(0, MAX_EVENTS);
}
