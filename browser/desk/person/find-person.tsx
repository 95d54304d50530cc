import { useMemo, useState } from 'react';
import type { Ask } from '../client';
import { nameIn } from '../files/names';
import type { Rights } from '../rights';
import { HitList, labelOf } from './hit-list';
import { findByText, findHit, findSelf, type Hit, type Hits, search } from './look-up';
import { Result } from './result';
import { SearchForm } from './search-form';
import { type Question, type Request, useLookUp } from './use-look-up';

interface Props {
  ask: Ask;
  rights: Rights;
  isSignedIn: boolean;
  examples: string[];
}

const SELF: Question = { title: 'Your own authenticators', find: findSelf };

export function FindPerson({ ask, rights, isSignedIn, examples }: Props) {
  const { readsAnyone, readsDirectory } = rights;
  const [asked, setAsked] = useState<Request>();
  const own = useMemo(
    () => (readsAnyone ? undefined : { ask, question: SELF, browsers: true, readsDirectory: false }),
    [ask, readsAnyone],
  );
  const request = asked ?? own;
  const found = useLookUp(request);
  const hits = found?.hits ?? request?.question.from;
  const browsers = request?.browsers ?? true;
  const typed = request?.question.typed;

  const open = (question: Question, more?: Partial<Request>) =>
    setAsked({ ask, question, browsers, readsDirectory, ...more });
  const refresh = () => request && open(request.question, { headers: { 'cache-control': 'no-cache' } });

  function find(text: string) {
    const name = nameIn(text) || text.trim();
    // Whoever asks the same again is waiting for a change.
    if (name === typed) refresh();
    else open({ title: name, typed: name, find: (options) => findByText(name, options) });
  }

  const pick = (from: Hits, hit: Hit) =>
    open({ title: labelOf(hit), from, hitId: hit.id, find: (options) => findHit(hit, from.text, options) });

  return (
    <>
      <SearchForm
        rights={rights}
        isSignedIn={isSignedIn}
        examples={request ? [] : examples}
        onSearch={find}
      />
      <div className={hits?.hits.length ? 'with-hits' : undefined}>
        {hits && hits.hits.length > 0 && (
          <HitList {...hits} openId={request?.question.hitId} onPick={(hit) => pick(hits, hit)} />
        )}
        <Result
          title={request?.question.title}
          found={found}
          browsers={browsers}
          onRefresh={refresh}
          onBrowsers={(on) => request && open(request.question, { browsers: on })}
        />
      </div>
      {found?.person?.account && typed && !typed.includes('@') && typed.length > 1 && (
        <p className="footnote">
          Not who you meant?{' '}
          <button
            type="button"
            className="link"
            onClick={() => open({ title: typed, find: (options) => search(typed, options) })}
          >
            List the addresses that contain this text
          </button>
        </p>
      )}
    </>
  );
}
