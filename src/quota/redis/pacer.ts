import { createMemoryPacer } from '../pacing/memory-pacer.js';
import { CATCH_UP_MS, HISTORY_MS, LEARNT_LIFE_MS, type Pacer } from '../pacing/pacer.js';
import type { RedisConnection } from './connection.js';

// The pacing of `memory-pacer.ts`, made atomic, on Redis's clock so that replicas need not agree on the time.
// KEYS are the state and the history of booked calls. The one argument and the result are JSON.
// Time counts from late 2023, because cjson keeps 14 digits and a span needs its fractions.
const script = (body: string): string => `
local time = redis.call('TIME')
local now = (time[1] - 1700000000) * 1000 + time[2] / 1000
local input = cjson.decode(ARGV[1])
local state = cjson.decode(redis.call('GET', KEYS[1]) or '{"nextAt":0,"pausedUntil":0,"serial":0}')
if state.learnt and now - state.learnt.id > ${LEARNT_LIFE_MS} then state.learnt = nil end
local booked, waitMs
${body}
local pausedMs = math.max(0, state.pausedUntil - now)
redis.call('SET', KEYS[1], cjson.encode(state), 'PX', math.ceil(pausedMs) + ${LEARNT_LIFE_MS})
return cjson.encode({ pausedMs = pausedMs, learnt = state.learnt, booked = booked, waitMs = waitMs })`;

const BOOK = script(`
local slot = now - state.nextAt > ${CATCH_UP_MS} and now or state.nextAt
local learntId = state.learnt and state.learnt.id or 0
waitMs = math.max(0, slot - now)
booked = state.pausedUntil <= now and input.learntId == learntId and waitMs <= input.maxWaitMs
if booked then
  state.nextAt = slot + input.spanMs
  if state.learnt then state.learnt.pacedMs = state.learnt.pacedMs + input.spanMs end
  redis.call('ZREMRANGEBYSCORE', KEYS[2], '-inf', now - ${HISTORY_MS})
  for _ = 1, input.calls do
    state.serial = state.serial + 1
    redis.call('ZADD', KEYS[2], math.max(slot, now), state.serial)
  end
  redis.call('PEXPIRE', KEYS[2], ${HISTORY_MS})
end`);

const THROTTLED = script(`
local sentAt = now - input.sentMsAgo
state.pausedUntil = math.max(state.pausedUntil, now + input.pauseMs)
if state.learnt and sentAt <= state.learnt.id then
  state.learnt.accepted = state.learnt.accepted - 1
elseif input.refusedRate then
  local sent = redis.call('ZCOUNT', KEYS[2], sentAt - 1000, now)
  state.learnt = {
    id = now, accepted = sent - 1, refusedRate = input.refusedRate, hadRetryAfter = input.hadRetryAfter, pacedMs = 0
  }
end`);

/** A pacer in Redis that goes on from memory while Redis is out of use. */
export function createRedisPacer({ client, attempt }: RedisConnection): Pacer {
  const memory = createMemoryPacer();
  function define<Input, Output>(name: string, lua: string, fallback: (input: Input) => Promise<Output>) {
    client.defineCommand(name, { lua, numberOfKeys: 2 });
    const run = Reflect.get(client, name).bind(client);
    return (input: Input): Promise<Output> =>
      attempt(
        async () => JSON.parse(await run('pace', 'calls', JSON.stringify(input))),
        () => fallback(input),
      );
  }
  return {
    book: define('book', BOOK, memory.book),
    throttled: define('throttled', THROTTLED, memory.throttled),
  };
}
