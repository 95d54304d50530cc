import { type ReactNode, useState } from 'react';
import type { Gap } from '../../../src/client/part';
import { DataTable } from '../data-table';
import { FailureNotice } from '../failure-notice';
import type { EventFragment } from '../generated/graphql';
import { EVENT_MONITOR, formatTime } from '../wording';
import { isError } from './summarize-events';
import { toCells } from './tables';
import type { Events } from './use-events';

const FIRST_ROWS = 10;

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
        isMarked={(row) => shown[row] !== undefined && isError(shown[row])}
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

export function EventsSection({ readsEvents, events }: { readsEvents: boolean; events: Events | undefined }) {
  function content(): ReactNode {
    if (!readsEvents)
      return <p>Your sign-in does not allow these. RSA's console has them under {EVENT_MONITOR}.</p>;
    if (!events) return <p className="muted loading">Loading…</p>;
    if (events.failure)
      return (
        <FailureNotice
          failure={events.failure}
          meaning={`This person may still have events, which are under ${EVENT_MONITOR}.`}
        />
      );
    return events.value.length === 0 ? <p>RSA lists no recent events</p> : <EventTable {...events} />;
  }
  return (
    <section aria-labelledby="events-heading">
      <h3 id="events-heading">Sign-in events</h3>
      {content()}
    </section>
  );
}
