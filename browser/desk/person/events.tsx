import { type ReactNode, useMemo, useState } from 'react';
import { type Ask, NO_CACHE } from '../../../src/client/ask';
import { type Failure, type Gap, type Part, toPart } from '../../../src/client/part';
import { DataTable } from '../data-table';
import { EVENT_MONITOR, isError } from '../findings/of-events';
import type { EventFragment } from '../generated/graphql';
import { EVENTS } from '../queries';
import { formatTime } from '../wording';
import { toCells } from './tables';
import { useAnswer } from './use-look-up';

const FIRST_ROWS = 10;
const NOT_ALLOWED: Events = { failure: { code: 'FORBIDDEN', retryable: false } };

type Events = Part<EventFragment[]>;

async function loadEvents({ ask, id }: { ask: Ask; id: string }, signal: AbortSignal): Promise<Events> {
  const { data, errors } = await ask(EVENTS, { id }, { signal, headers: NO_CACHE });
  return toPart(data?.person?.rsaEvents, errors, ['person', 'rsaEvents']);
}

/** Undefined while they load. They have their own request, so that a slow or refused one never delays the rest. */
export function useEvents(ask: Ask, id: string, isAllowed: boolean): Events | undefined {
  const request = useMemo(() => (isAllowed ? { ask, id } : undefined), [ask, id, isAllowed]);
  const events = useAnswer(request, loadEvents);
  return isAllowed ? events : NOT_ALLOWED;
}

function EventTable({ value, gaps }: { value: EventFragment[]; gaps: Gap[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? value : value.slice(0, FIRST_ROWS);
  const rows = shown.map(({ time, level, description, method, application, code }, index) =>
    toCells({ time: time && formatTime(time), level, description, method, application, code }, index, gaps),
  );
  return (
    <>
      <DataTable
        label="Sign-in events"
        heads={['Time', 'Level', 'Event', 'Method', 'Application', 'Code']}
        rows={rows}
        isMarked={(row) => isError(shown[row] ?? {})}
      />
      {value.length > FIRST_ROWS && (
        <p>
          <button type="button" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? `Show the last ${FIRST_ROWS}` : `Show all ${value.length}`}
          </button>
        </p>
      )}
    </>
  );
}

interface Props {
  events: Events | undefined;
  notice(failure: Failure, meaning: string): ReactNode;
}

export function EventsSection({ events, notice }: Props) {
  function content(): ReactNode {
    if (!events) return <p className="muted loading">Loading…</p>;
    if (events.failure?.code === 'FORBIDDEN')
      return <p>Your sign-in does not allow these. RSA's console has them under {EVENT_MONITOR}.</p>;
    if (events.failure)
      return notice(events.failure, `This person may still have events, which are under ${EVENT_MONITOR}.`);
    return events.value.length === 0 ? <p>RSA lists no recent events</p> : <EventTable {...events} />;
  }
  return (
    <section aria-labelledby="events-heading">
      <h3 id="events-heading">Sign-in events</h3>
      {content()}
    </section>
  );
}
