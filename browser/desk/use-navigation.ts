import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';

/** All that the browser's history holds. Browsers save it to disk, so it must never have a name. */
export interface Place {
  tab: number;
  /** The list from which a person was opened. */
  from?: 'matches' | 'report' | undefined;
  /** How many of the page's own entries lie before this one. */
  depth: number;
}

export interface Navigation {
  place: Place;
  /** Changes the place, with no new step for Back. */
  replace(change: Partial<Place>): void;
  /** Shows a person at the top of the first tab, so that Back returns to the list. The focus must be on their row. */
  openFrom(list: NonNullable<Place['from']>): void;
}

const START: Place = { tab: 0, depth: 0 };

export function useNavigation(): Navigation {
  // An entry outlives a reload, but the list that it was opened from does not.
  const [place, setPlace] = useState<Place>({ ...START, depth: history.state?.depth ?? 0 });
  /** For each depth, where the user was when they opened a person. */
  const positions = useRef<{ row: Element | null; scrollY: number }[]>([]);

  useEffect(() => {
    history.scrollRestoration = 'manual';

    function restore({ state }: PopStateEvent) {
      const next: Place = state ?? START;
      flushSync(() => setPlace(next));
      const position = next.depth < place.depth ? positions.current[next.depth] : undefined;
      scrollTo(0, position?.scrollY ?? 0);
      if (position?.row instanceof HTMLElement) position.row.focus();
    }
    addEventListener('popstate', restore);
    return () => removeEventListener('popstate', restore);
  }, [place]);

  return {
    place,
    replace: (change) => setPlace({ ...place, ...change }),
    openFrom(from) {
      // From one match to the next is no new step, so one Back always leads to the list.
      const isNewStep = from !== 'matches' || place.from !== 'matches';
      const next = { tab: 0, from, depth: place.depth + Number(isNewStep) };
      positions.current[next.depth - 1] = { row: document.activeElement, scrollY: isNewStep ? scrollY : 0 };
      if (isNewStep) {
        history.replaceState(place, '');
        history.pushState(next, '');
      }
      flushSync(() => setPlace(next));
      scrollTo(0, 0);
    },
  };
}
