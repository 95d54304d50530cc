import { createMemoryPacer } from '../pacing/memory-pacer.js';
import {
  CATCH_UP_MS,
  HISTORY_MS,
  type Pace,
  type Pacer,
  SAMPLE_EVERY_MS,
  type Snapshot,
} from '../pacing/pacer.js';
import type { RedisConnection } from './connection.js';

// `memory-pacer.ts`, made atomic, on Redis's clock so that replicas need not agree on the time.
// KEYS are the state and the history of calls. The one argument and the result are JSON.
// Time counts from late 2023, because cjson keeps 14 digits and a span needs its fractions.
const READ_STATE = `
local time = redis.call('TIME')
local now = (time[1] - 1700000000) * 1000 + time[2] / 1000
local input = cjson.decode(ARGV[1])
local state = cjson.decode(redis.call('GET', KEYS[1]) or '{"nextAt":0,"pausedUntil":0,"calls":0,"sampledAt":0}')
if state.learnt and now > state.learnt.expiresAt then state.learnt = nil end
local isCurrent = input.learntId == (state.learnt and state.learnt.id or 0)
local booked, waitMs`;

const WRITE_STATE = `
local pausedMs = state.pausedUntil - now
local keepMs = math.max(0, pausedMs, state.learnt and state.learnt.expiresAt - now or 0, state.nextAt - now)
redis.call('SET', KEYS[1], cjson.encode(state), 'PX', math.ceil(keepMs) + ${2 * HISTORY_MS})
return cjson.encode({ pausedMs = pausedMs, learnt = state.learnt, booked = booked, waitMs = waitMs })`;

const BOOK = `${READ_STATE}
local slot = now - state.nextAt > ${CATCH_UP_MS} and now or state.nextAt
waitMs = math.max(0, slot - now)
booked = state.pausedUntil <= now and isCurrent and waitMs <= input.maxWaitMs
state.calls = state.calls - input.unused
if booked then
  state.nextAt = slot + input.spanMs
  if state.learnt then state.learnt.pacedMs = state.learnt.pacedMs + input.spanMs end
  if now + waitMs - state.sampledAt >= ${SAMPLE_EVERY_MS} then
    state.sampledAt = now + waitMs
    redis.call('ZADD', KEYS[2], state.sampledAt, cjson.encode({ state.sampledAt, state.calls }))
    redis.call('ZREMRANGEBYSCORE', KEYS[2], '-inf', now - ${HISTORY_MS})
    redis.call('PEXPIRE', KEYS[2], ${HISTORY_MS})
  end
  state.calls = state.calls + input.calls
end${WRITE_STATE}`;

const SNAPSHOT = `${READ_STATE}
state.now = now
return '[' .. cjson.encode(state) .. ',[' .. table.concat(redis.call('ZRANGE', KEYS[2], 0, -1), ',') .. ']]'`;

const UPDATE = `${READ_STATE}
if not isCurrent then return 'null' end
state.pausedUntil, state.learnt, state.nextAt = input.pausedUntil, input.learnt, 0
state.calls = state.calls - input.notPassed${WRITE_STATE}`;

/** A pacer in Redis that goes on from memory while Redis is out of use. */
export function createRedisPacer({ client, attempt }: RedisConnection): Pacer {
  const memory = createMemoryPacer();

  function define<Output>(name: string, lua: string): (input: object) => Promise<Output> {
    client.defineCommand(name, { lua, numberOfKeys: 2 });
    const run = Reflect.get(client, name).bind(client);
    return async (input) => JSON.parse(await run('pace', 'calls', JSON.stringify(input)));
  }
  const book = define<Awaited<ReturnType<Pacer['book']>>>('book', BOOK);
  const snapshot = define<[Snapshot, Snapshot['history']]>('snapshot', SNAPSHOT);
  const update = define<Pace | null>('update', UPDATE);

  return {
    read: () =>
      attempt(async () => {
        const [{ now, pausedUntil, learnt }] = await snapshot({});
        return { pausedMs: pausedUntil - now, learnt };
      }, memory.read),

    book: (booking) =>
      attempt(
        () => book(booking),
        () => memory.book(booking),
      ),

    async update(change) {
      for (;;) {
        const pace = await attempt(
          async () => {
            const [state, history] = await snapshot({});
            return update({ ...change({ ...state, history }), learntId: state.learnt?.id ?? 0 });
          },
          () => memory.update(change),
        );
        if (pace) return pace;
      }
    },
  };
}
