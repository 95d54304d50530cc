import { type KeyboardEvent, type MouseEvent, type Ref, useState } from 'react';
import { fullName, statusOf } from './account';
import type { Hit } from './look-up';

interface Props {
  ref: Ref<HTMLDivElement>;
  hits: Hit[];
  openId: string | undefined;
  /** Is called while the hit's row has the focus. */
  onPick(hit: Hit): void;
  /** Gives the focus back to the search box. */
  onLeave(): void;
}

export const labelOf = ({ id, account }: Hit): string =>
  account.value?.email ?? account.value?.username ?? id;

/** Two accounts may share an address and a name, so this has what tells them apart. */
function Details({ account: { value, gaps } }: Hit) {
  const status = (value && statusOf(value, gaps)) ?? 'Status not known';
  return (
    <>
      <bdi className="muted">{[fullName(value), value?.username].filter(Boolean).join(' · ')}</bdi>{' '}
      {status.toLowerCase() !== 'enabled' && <bdi className="status">{status}</bdi>}
    </>
  );
}

/** A listbox: it is one stop for Tab, the arrows move in it, and typing goes on in the search box. */
export function HitList({ ref, hits, openId, onPick, onLeave }: Props) {
  const [active, setActive] = useState(0);

  function onKeyDown(event: KeyboardEvent<HTMLElement>, hit: Hit, index: number) {
    const { key, currentTarget } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const to = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: hits.length - 1 }[key];
    const isPick = key === 'Enter' || key === ' ';
    if (isPick || to !== undefined) event.preventDefault();

    if (isPick) onPick(hit);
    else if (to === -1 || key.length === 1 || key === 'Backspace') onLeave();
    else if (to !== undefined)
      (currentTarget.parentElement?.children[to] as HTMLElement | undefined)?.focus();
  }

  function onClick({ currentTarget }: MouseEvent<HTMLElement>, hit: Hit) {
    // A screen reader's click does not move the focus.
    currentTarget.focus({ preventScroll: true });
    onPick(hit);
  }

  return (
    <div ref={ref} role="listbox" aria-label="Matches" className="hits">
      {hits.map((hit, index) => (
        <div
          key={hit.id}
          role="option"
          aria-selected={hit.id === openId}
          tabIndex={index === active ? 0 : -1}
          onFocus={() => setActive(index)}
          onClick={(event) => onClick(event, hit)}
          onKeyDown={(event) => onKeyDown(event, hit, index)}
        >
          <bdi>{labelOf(hit)}</bdi> <Details {...hit} />
        </div>
      ))}
    </div>
  );
}
