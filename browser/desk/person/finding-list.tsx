import type { FindingFragment } from '../generated/graphql';
import { EVENT_MONITOR, OTHER_WAYS } from '../wording';
import type { Events } from './use-events';

const NOTHING_COUNTS = `A remembered browser is no way to sign in. ${OTHER_WAYS}.`;
const UNSEEN = 'The account and the lists show no cause, but they cannot show a locked password or a policy.';

interface ItemProps {
  tone: 'error' | 'warning' | 'neutral';
  text: string;
  note?: string | undefined;
  next: string;
}

function Item({ tone, text, note, next }: ItemProps) {
  return (
    <li className={`notice ${tone}`}>
      <strong>{text}</strong> {note && <span className="note">{note}</span>}
      <p>Next: {next}</p>
    </li>
  );
}

/** Each fits on one line of a phone, and nothing else in the item waits for the events, so that the page stays still. */
function headlineFor(events: Events | undefined): Pick<ItemProps, 'tone' | 'text'> {
  if (!events) return { tone: 'neutral', text: 'Checking sign-in events…' };
  if (!events.summary) return { tone: 'warning', text: 'Sign-in events failed to load.' };
  if (events.summary.errors.length > 0) return { tone: 'warning', text: 'Recent sign-ins had errors.' };
  if (events.summary.hasUnknownLevel) return { tone: 'warning', text: 'Recent events are unclear.' };
  return { tone: 'neutral', text: 'No cause found here.' };
}

interface Props {
  findings: FindingFragment[];
  isOwn: boolean;
  readsEvents: boolean;
  /** Undefined while they load. */
  events: Events | undefined;
}

function NoFinding({ readsEvents, events }: Pick<Props, 'readsEvents' | 'events'>) {
  return readsEvents ? (
    <Item {...headlineFor(events)} note={UNSEEN} next={`Read the events below, or under ${EVENT_MONITOR}.`} />
  ) : (
    <Item
      tone="neutral"
      text="No cause found here."
      note={`${UNSEEN} Sign-in events were not seen.`}
      next={`Look under ${EVENT_MONITOR}. For a locked password, use “Unlock a User's Password”.`}
    />
  );
}

export function FindingList({ findings, isOwn, readsEvents, events }: Props) {
  return (
    <ul className="findings" aria-label="What may block a sign-in" aria-live="polite">
      {findings.map(({ code, severity, message, adminAction, userAction }, index) => (
        <Item
          key={index}
          tone={severity === 'ERROR' ? 'error' : 'warning'}
          text={message}
          note={code === 'NO_AUTHENTICATOR' ? NOTHING_COUNTS : undefined}
          next={isOwn ? userAction : adminAction}
        />
      ))}
      {findings.length === 0 && <NoFinding readsEvents={readsEvents} events={events} />}
    </ul>
  );
}
