import { useMemo } from 'react';
import { type Ask, NO_CACHE } from '../../../src/client/ask';
import { type Part, toPart } from '../../../src/client/part';
import type { EventFragment } from '../generated/graphql';
import { useAnswer } from '../use-answer';
import { EVENTS } from './queries';
import { type EventSummary, summarizeEvents } from './summarize-events';

export type Events = Part<EventFragment[]> & { summary?: EventSummary };

async function loadEvents(ask: Ask, id: string, signal: AbortSignal): Promise<Events> {
  const { data, errors } = await ask(EVENTS, { id }, { signal, headers: NO_CACHE });
  const events = toPart(data?.user?.rsaEvents, errors, ['user', 'rsaEvents']);
  return events.value ? { ...events, summary: summarizeEvents(events.value, Date.now()) } : events;
}

/** They have their own request, so that a slow or refused one never delays the rest. With no `id`, it asks nothing. */
export function useEvents(ask: Ask, id: string | undefined) {
  const load = useMemo(
    () => (id === undefined ? undefined : (signal: AbortSignal) => loadEvents(ask, id, signal)),
    [ask, id],
  );
  return useAnswer(load);
}
