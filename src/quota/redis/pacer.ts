import { CATCH_UP_MS, HISTORY_MS, LESSON_LIFE_MS } from '../pacing/pacer.js';

// The pacing of `memory-store.ts`, made atomic, on Redis's clock so that replicas need not agree on the time.
// KEYS are the state and the history of booked calls. The one argument and the result are JSON.
// Time counts from late 2023, because cjson keeps 14 digits and a span needs its fractions.
const script = (body: string): string => `
local time = redis.call('TIME')
local now = (time[1] - 1700000000) * 1000 + time[2] / 1000
local input = cjson.decode(ARGV[1])
local state = cjson.decode(redis.call('GET', KEYS[1]) or '{"nextAt":0,"pausedUntil":0,"serial":0}')
if state.lesson and now - state.lesson.id > ${LESSON_LIFE_MS} then state.lesson = nil end
local booked, waitMs
${body}
local pausedMs = math.max(0, state.pausedUntil - now)
redis.call('SET', KEYS[1], cjson.encode(state), 'PX', math.ceil(pausedMs) + ${LESSON_LIFE_MS})
return cjson.encode({ pausedMs = pausedMs, lesson = state.lesson, booked = booked, waitMs = waitMs })`;

export const BOOK = script(`
local slot = now - state.nextAt > ${CATCH_UP_MS} and now or state.nextAt
local lessonId = state.lesson and state.lesson.id or 0
waitMs = math.max(0, slot - now)
booked = state.pausedUntil <= now and input.lessonId == lessonId and waitMs <= input.maxWaitMs
if booked then
  state.nextAt = slot + input.spanMs
  if state.lesson then state.lesson.pacedMs = state.lesson.pacedMs + input.spanMs end
  redis.call('ZREMRANGEBYSCORE', KEYS[2], '-inf', now - ${HISTORY_MS})
  for _ = 1, input.calls do
    state.serial = state.serial + 1
    redis.call('ZADD', KEYS[2], math.max(slot, now), state.serial)
  end
  redis.call('PEXPIRE', KEYS[2], ${HISTORY_MS})
end`);

export const REBUFF = script(`
local sentAt = now - input.sentMsAgo
state.pausedUntil = math.max(state.pausedUntil, now + input.pauseMs)
if state.lesson and sentAt <= state.lesson.id then
  state.lesson.accepted = state.lesson.accepted - 1
elseif input.refusedRate then
  local sent = redis.call('ZCOUNT', KEYS[2], sentAt - 1000, now)
  state.lesson = {
    id = now, accepted = sent - 1, refusedRate = input.refusedRate, dictated = input.dictated, pacedMs = 0
  }
end`);
