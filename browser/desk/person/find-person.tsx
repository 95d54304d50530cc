import { type Ref, useImperativeHandle, useMemo, useRef, useState } from 'react';
import type { Ask } from '../../../src/client/ask';
import { nameIn } from '../../../src/files/names';
import type { Rights } from '../rights';
import { findByText } from './find-by-text';
import { HitList, labelOf } from './hit-list';
import { findHit, findSelf, type Hit, type Hits, search } from './look-up';
import { Result } from './result';
import { SearchForm } from './search-form';
import { type Question, type Request, useLookUp } from './use-look-up';

export interface Finder {
  /** Looks this name up, as if it had been typed. */
  open(name: string): void;
}

interface Props {
  ref: Ref<Finder>;
  ask: Ask;
  rights: Rights;
  isSignedIn: boolean;
  examples: string[];
}

const SELF: Question = { title: 'Your own authenticators', find: findSelf };

export function FindPerson({ ref, ask, rights, isSignedIn, examples }: Props) {
  const { readSelf, readAnyone, readDirectory, readEvents } = rights;
  const [text, setText] = useState('');
  const [asked, setAsked] = useState<Request>();
  const box = useRef<HTMLInputElement>(null);
  const own = useMemo(
    () =>
      readSelf && !readAnyone ? { ask, question: SELF, browsers: true, readsDirectory: false } : undefined,
    [ask, readSelf, readAnyone],
  );
  const request = asked ?? own;
  const found = useLookUp(request);
  const hits = found?.hits ?? request?.question.from;

  const open = (question: Question, browsers = request?.browsers ?? true) =>
    setAsked({ ask, question, browsers, readsDirectory: readDirectory });

  function find(entered: string) {
    const name = nameIn(entered) || entered.trim();
    setText(entered);
    open({ title: name, typed: name, find: (options) => findByText(name, options) });
  }

  useImperativeHandle(ref, () => ({
    open(name) {
      find(name);
      box.current?.focus();
    },
  }));

  const pick = (from: Hits, hit: Hit) =>
    open({ title: labelOf(hit), from, hitId: hit.id, find: (options) => findHit(hit, options) });

  return (
    <>
      <SearchForm
        ref={box}
        rights={rights}
        isSignedIn={isSignedIn}
        isFirst={!asked}
        examples={examples}
        text={text}
        onText={setText}
        onSearch={find}
      />
      <div className={hits?.hits.length ? 'with-hits' : undefined}>
        {hits && hits.hits.length > 0 && (
          <HitList {...hits} openId={request?.question.hitId} onPick={(hit) => pick(hits, hit)} />
        )}
        <Result
          request={request}
          found={found}
          readsEvents={readEvents}
          onRefresh={() => request && open(request.question)}
          onBrowsers={(on) => request && open(request.question, on)}
          onList={(part) => open({ title: part, find: (options) => search(part, options) })}
        />
      </div>
    </>
  );
}
