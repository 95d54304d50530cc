import { createMemoryQuotaStore } from '../pacing/memory-store.js';
import {
  type Booked,
  CATCH_UP_MS,
  FIRST_STATE,
  HISTORY_MS,
  HISTORY_STEP_MS,
  type History,
  MAX_GIVE_WAY_MS,
  type QuotaStore,
  type Reading,
} from '../pacing/quota-store.js';
import type { RedisConnection } from './connection.js';

// `memory-store.ts`, made atomic, on Redis's clock so that replicas need not agree on the time.
// KEYS are `pace`, which has the state, and `calls`, which has the history.
// The one argument and the result are JSON.
// Time counts from late 2023, because cjson keeps 14 digits and a span needs its fractions.
const READ_STATE = `
local time = redis.call('TIME')
local now = (time[1] - 1700000000) * 1000 + time[2] / 1000
local input = cjson.decode(ARGV[1])
local stored = cjson.decode(redis.call('GET', KEYS[1]) or '${JSON.stringify({ nextAt: 0, state: FIRST_STATE })}')
local state = stored.state`;

/** Four of the longest windows after a pause, no measured rate holds any call back, and the state no longer matters. */
const KEEP_STATE_MS = 4 * HISTORY_MS;

const WRITE_STATE = `
local keepMs = math.max(now, stored.state.pause.endsAt, stored.nextAt) - now + ${KEEP_STATE_MS}
redis.call('SET', KEYS[1], cjson.encode(stored), 'PX', math.ceil(keepMs))`;

// The history is a sorted set with a member for each time. Its score is that time times SCALE, plus its calls.
// So ZADD can count calls, and ZREMRANGEBYSCORE can still drop old times, with no more commands in the ACL.
const SCALE = 1000;

const BOOK = `${READ_STATE}
local start = now - stored.nextAt > ${CATCH_UP_MS} and now or stored.nextAt
local waitMs = input.isPaced and math.max(0, start - now) or 0
if state.pause.endsAt > now or input.revision ~= state.revision or waitMs > input.maxWaitMs then
  return cjson.encode({ now = now, state = state, waitMs = waitMs })
end
stored.nextAt = start + input.spanMs
if not input.isPaced then
  stored.nextAt = math.max(start, math.min(stored.nextAt, now + ${MAX_GIVE_WAY_MS}))
end${WRITE_STATE}
local at = math.ceil((now + waitMs) / ${HISTORY_STEP_MS}) * ${HISTORY_STEP_MS}
redis.call('ZADD', KEYS[2], 'NX', at * ${SCALE}, at)
redis.call('ZADD', KEYS[2], 'INCR', input.calls, at)
redis.call('ZREMRANGEBYSCORE', KEYS[2], '-inf', (now - ${HISTORY_MS}) * ${SCALE})
redis.call('PEXPIRE', KEYS[2], ${HISTORY_MS})
return cjson.encode({ now = now, state = state, waitMs = waitMs, at = at })`;

const READ = `${READ_STATE}
return cjson.encode({ now = now, state = state })`;

const UPDATE = `${READ_STATE}
if input.revision ~= state.revision then return 'null' end
stored = { nextAt = 0, state = input.state }${WRITE_STATE}
return cjson.encode({ now = now, state = input.state })`;

/** A store in Redis that goes on from memory while Redis is out of use. */
export function createRedisQuotaStore({ client, attempt }: RedisConnection): QuotaStore {
  const memory = createMemoryQuotaStore();

  function define<Output>(name: string, lua: string): (input: object) => Promise<Output> {
    client.defineCommand(name, { lua, numberOfKeys: 2 });
    const run = Reflect.get(client, name).bind(client);
    return async (input) => JSON.parse(await run('pace', 'calls', JSON.stringify(input)));
  }
  const book = define<Booked>('bookCalls', BOOK);
  const read = define<Reading>('readPace', READ);
  const update = define<Reading | null>('updatePace', UPDATE);

  async function readHistory(): Promise<History> {
    const fields = await client.zrange('calls', 0, '-1', 'WITHSCORES');
    const history: History = [];
    for (let index = 0; index < fields.length; index += 2) {
      const at = Number(fields[index]);
      history.push([at, Number(fields[index + 1]) - at * SCALE]);
    }
    return history;
  }

  return {
    read: () => attempt(() => read({}), memory.read),

    book: (booking) =>
      attempt(
        () => book(booking),
        () => memory.book(booking),
      ),

    giveBack: (at, calls) =>
      attempt(
        async () => void (await client.zadd('calls', 'XX', 'INCR', -calls, at)),
        () => memory.giveBack(at, calls),
      ),

    async update(change) {
      // Compare and swap: it starts over when another replica has changed the state meanwhile.
      for (;;) {
        const updated = await attempt(
          async () => {
            const [reading, history] = await Promise.all([read({}), readHistory()]);
            return update({ revision: reading.state.revision, state: change(reading, history) });
          },
          () => memory.update(change),
        );
        if (updated) return updated;
      }
    },
  };
}
