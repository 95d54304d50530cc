import type { Pacer, Reservation } from '../pacing/pacer.js';
import type { PendingCall } from '../pending-call.js';
import { Refusal } from '../refusal.js';
import type { Requester } from '../requester.js';
import { sleep } from '../time.js';
import type { Cancellation } from './cancellation.js';
import { createDeadlines } from './deadlines.js';
import { createQueue, type Filter, type Priority } from './queue.js';
import { createSlots } from './slots.js';

/** Timers cannot space calls much closer, so at high rates several share a reservation. */
const MIN_INTERVAL_MS = 5;

export interface SchedulerOptions {
  pacer: Pacer;
  cancellation: Cancellation;
  maxConcurrency: number;
}

/** Permission to send a call once. */
export interface Turn {
  pending: PendingCall;
  /** The request whose turn it was, and whose slot it takes. That may be another than the one that started the call. */
  holder: Requester;
  reservation: Reservation;
}

export interface Scheduler {
  /** Resolves when the call may be sent once, or rejects with a `Refusal`. Pass the result to `release`. */
  turn(pending: PendingCall, priority: Priority): Promise<Turn>;
  release(turn: Turn): void;
  /** Notes how long RSA took to answer a call. */
  noteLatency(ms: number): void;
  refuseAll(kind: string, refusal: Refusal): void;
  /** Refuses the calls that can no longer be made, which is otherwise done now and then. */
  sweep(): void;
  queueLength(): number;
}

/** The queued calls that are paced, or those that are not. Neither group waits for the other's reservations. */
interface Group {
  isPaced: boolean;
  /** Whether a call belongs to the group, and has a slot. */
  isReady: Filter;
  /** For how many calls a reservation is under way. */
  reserving: number;
}

/** Gives each queued call its turn, once it has a slot and the pacer allows it. */
export function createScheduler({ pacer, cancellation, maxConcurrency }: SchedulerOptions): Scheduler {
  const slots = createSlots(maxConcurrency);
  const deadlines = createDeadlines(pacer, slots);
  const queue = createQueue<Turn>(refusalFor, scheduleDispatch);
  const groups = [false, true].map(
    (isPaced): Group => ({
      isPaced,
      isReady: (requester, pending) => pacer.paces(requester) === isPaced && slots.allows(requester, pending),
      reserving: 0,
    }),
  );
  let latestDeadline = 0;
  let isDispatchDue = false;

  const isPaused = (): boolean => pacer.pausedUntil() > performance.now();

  function refusalFor(pending: PendingCall, ahead: number, now: number): Refusal | undefined {
    return cancellation.isStopped(pending.requesters)
      ? new Refusal('stopping')
      : deadlines.refusalFor(pending, ahead, now);
  }

  /** Hands out the turns of one reservation, and gives back those that no one can take. */
  function admit(group: Group, calls: number, reservation: Reservation): void {
    let unused = calls;
    for (; unused > 0 && !isPaused(); unused--) {
      const turn = queue.admitNext(group.isReady, (holder, pending) => ({ pending, holder, reservation }));
      if (!turn) break;
      slots.take(turn.holder, turn.pending);
    }
    if (unused > 0) pacer.giveBack(reservation, unused);
  }

  async function reserveAndAdmit(group: Group, calls: number): Promise<void> {
    group.reserving += calls;
    const reservation = await pacer.reserve(
      calls,
      group.isPaced,
      Math.max(0, deadlines.spareMs(latestDeadline)),
    );
    group.reserving -= calls;
    if (reservation) admit(group, calls, reservation);
    dispatch();
  }

  function reserveFor(group: Group): void {
    const rate = group.isPaced ? pacer.rate() : Infinity;
    const callsPerReservation = Math.ceil((rate * MIN_INTERVAL_MS) / 1000);
    // Several reservations overlap when the store is slow, or its round trip would limit the rate.
    const callsPerRoundTrip = group.isPaced ? Math.floor((rate * pacer.roundTripMs()) / 1000) : 0;
    const wanted = queue.count(
      group.isReady,
      Math.min(Math.max(1, slots.freeForAll()), callsPerReservation + callsPerRoundTrip),
    );
    while (group.reserving < wanted)
      void reserveAndAdmit(group, Math.min(callsPerReservation, wanted - group.reserving));
  }

  function dispatch(): void {
    if (queue.size() === 0 || slots.inUse() >= maxConcurrency) return;
    if (isPaused()) scheduleDispatch();
    else for (const group of groups) reserveFor(group);
  }

  /** Dispatches after the pause, and never at once: answers that have arrived are read first, since one may be a 429. */
  function scheduleDispatch(): void {
    if (isDispatchDue || queue.size() === 0) return;
    isDispatchDue = true;
    const dispatchNow = (): void => {
      isDispatchDue = false;
      dispatch();
    };
    const pauseMs = pacer.pausedUntil() - performance.now();
    if (pauseMs > 0) void sleep(pauseMs).then(dispatchNow);
    else setImmediate(dispatchNow);
  }

  function enqueue(pending: PendingCall, priority: Priority): Promise<Turn> {
    latestDeadline = Math.max(latestDeadline, pending.deadline);
    return queue.wait(pending, priority);
  }

  /** A request's only call seldom has anything to wait for. Its further calls take turns, and share reservations. */
  function needsNoQueue(pending: PendingCall): boolean {
    const { owner } = pending;
    return (
      queue.size() === 0 &&
      !isPaused() &&
      !owner.hasDisconnected &&
      !pacer.paces(owner) &&
      !slots.holdsAny(owner) &&
      slots.allows(owner, pending)
    );
  }

  async function takeTurnAtOnce(pending: PendingCall, priority: Priority): Promise<Turn> {
    const { owner: holder } = pending;
    slots.take(holder, pending);
    const reservation = await pacer.reserve(1, false, 0);
    if (reservation && !isPaused()) return { pending, holder, reservation };
    // Another replica has had a 429, or this one has just now.
    if (reservation) pacer.giveBack(reservation, 1);
    slots.release(holder, pending);
    return enqueue(pending, priority);
  }

  return {
    turn(pending, priority) {
      const refusal = queue.hasRoomFor(pending)
        ? refusalFor(pending, 0, performance.now())
        : new Refusal('quota', Math.max(1000, (queue.size() * 1000) / pacer.rate()));
      if (refusal) return Promise.reject(refusal);
      return needsNoQueue(pending) ? takeTurnAtOnce(pending, priority) : enqueue(pending, priority);
    },

    release({ holder, pending }) {
      slots.release(holder, pending);
      scheduleDispatch();
    },

    noteLatency: deadlines.noteLatency,
    refuseAll: (kind, refusal) => queue.sweep((pending) => (pending.kind === kind ? refusal : undefined)),
    sweep: () => queue.sweep(refusalFor),
    queueLength: queue.size,
  };
}
