import { type RefObject, useEffect, useMemo, useState } from 'react';
import type { Ask } from '../../../src/client/ask';
import type { Rights } from '../rights';
import type { Navigation } from '../use-navigation';
import { fullName } from './account';
import { FoundBy } from './found-by';
import { HitList, labelOf } from './hit-list';
import { type Find, findHit, type Hit, type LookUpOptions } from './look-up';
import { Result } from './result';
import { useLookUp } from './use-look-up';

export interface Search {
  text: string;
  find: Find;
}

interface Props {
  ask: Ask;
  rights: Rights | undefined;
  search: Search;
  navigation: Navigation;
  box: RefObject<HTMLInputElement | null>;
  list: RefObject<HTMLDivElement | null>;
  result: RefObject<HTMLElement | null>;
  /** Lists the addresses that contain this text. */
  onList(text: string): void;
}

/** What one search has led to: a person, or the matches and the one of them who is open. */
export function SearchResults({ ask, rights, search, navigation, box, list, result, onList }: Props) {
  const { from } = navigation.place;
  const [picked, setPicked] = useState<Hit>();
  const open = from === 'matches' ? picked : undefined;
  const findOpen = useMemo(() => open && ((options: LookUpOptions) => findHit(open, options)), [open]);
  const searched = useLookUp(ask, rights, search.find);
  const opened = useLookUp(ask, rights, findOpen);
  const { answer, reload } = open ? opened : searched;

  // A match shows the newest account that has been seen, so that it agrees with the person's own page.
  const [accounts, setAccounts] = useState(new Map<string, Hit['account']>());
  useEffect(() => {
    const { id, account } = opened.answer?.person ?? {};
    if (id && account?.value) setAccounts((known) => new Map(known).set(id, account));
  }, [opened.answer]);
  const hits = searched.answer?.hits?.hits.map(({ id, account }) => ({
    id,
    account: accounts.get(id) ?? account,
  }));

  function pick(hit: Hit) {
    const row = document.activeElement;
    setPicked(hit);
    navigation.openFrom('matches');
    // The list has just become a column with a scroll bar of its own.
    row?.scrollIntoView({ block: 'nearest' });
    scrollTo(0, 0);
    result.current?.focus({ preventScroll: true });
  }

  return (
    <div className={open ? 'card results with-open-hit' : 'card results'}>
      {hits && hits.length > 0 && (
        <HitList
          ref={list}
          hits={hits}
          openId={open?.id}
          onPick={pick}
          onLeave={() => box.current?.focus()}
        />
      )}
      <div className="detail">
        {(open || from === 'report') && (
          <button type="button" className="link back" onClick={() => history.back()}>
            {open ? 'Back to the matches' : 'Back to the report'}
          </button>
        )}
        <Result
          key={open?.id}
          ref={result}
          ask={ask}
          rights={rights}
          title={open ? fullName(open.account.value) || labelOf(open) : search.text}
          found={answer}
          onRefresh={reload}
        >
          {!open && answer?.person && <FoundBy text={search.text} person={answer.person} onList={onList} />}
        </Result>
      </div>
    </div>
  );
}
