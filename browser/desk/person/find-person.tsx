import { type Ref, useEffect, useImperativeHandle, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Ask } from '../../../src/client/ask';
import { nameIn } from '../../../src/files/names';
import { useDraft } from '../../sign-in/use-draft';
import type { Rights } from '../rights';
import type { Navigation } from '../use-navigation';
import { findByText } from './find-by-text';
import { search } from './look-up';
import { SearchForm } from './search-form';
import { type Search, SearchResults } from './search-results';

export interface Finder {
  /** Looks this name up, as if it had been typed. */
  open(name: string): void;
}

interface Props {
  ref: Ref<Finder>;
  ask: Ask;
  /** Undefined while they are not known. */
  rights: Rights | undefined;
  isSignedIn: boolean;
  examples: string[];
  navigation: Navigation;
}

export function FindPerson({ ref, ask, rights, isSignedIn, examples, navigation }: Props) {
  const [text, setText] = useDraft('search');
  const [current, setCurrent] = useState<Search & { key: number }>();
  const [wasSignedIn, setWasSignedIn] = useState(isSignedIn);
  const box = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const result = useRef<HTMLElement>(null);

  // No answer stays once a sign-in has ended.
  if (wasSignedIn !== isSignedIn) {
    setWasSignedIn(isSignedIn);
    if (wasSignedIn) setCurrent(undefined);
  }

  /** The new key drops all that the page held about the last caller. */
  const start = (next: Search) => flushSync(() => setCurrent({ ...next, key: (current?.key ?? 0) + 1 }));

  function find(entered: string) {
    const name = nameIn(entered) || entered.trim();
    setText(entered);
    start({ text: name, find: (options) => findByText(name, options) });
  }

  function submit(entered: string) {
    navigation.replace({ from: undefined });
    find(entered);
    // A phone's keyboard covers the answer for as long as the box has the focus.
    (matchMedia('(pointer: coarse)').matches ? result : box).current?.focus({ preventScroll: true });
  }

  function listAddresses(part: string) {
    navigation.replace({ from: undefined });
    start({ text: part, find: (options) => search(part, options) });
    box.current?.focus();
  }

  function clear() {
    navigation.replace({ from: undefined });
    setText('');
    setCurrent(undefined);
    box.current?.focus();
    scrollTo(0, 0);
  }

  useImperativeHandle(ref, () => ({
    open(name) {
      find(name);
      result.current?.focus({ preventScroll: true });
    },
  }));

  // At the start and after a sign-in, unless the user is already at work somewhere else.
  useEffect(() => {
    if (!document.activeElement?.closest('main')) box.current?.focus();
  }, [rights]);

  // On the document, since a click on plain text takes the focus out of the panel.
  useEffect(() => {
    function clearOnEscape({ key, isComposing }: KeyboardEvent) {
      if (key === 'Escape' && !isComposing && navigation.place.tab === 0) clear();
    }
    document.addEventListener('keydown', clearOnEscape);
    return () => document.removeEventListener('keydown', clearOnEscape);
  });

  return (
    <>
      <SearchForm
        ref={box}
        rights={rights}
        isSignedIn={isSignedIn}
        isFirst={!current}
        examples={examples}
        text={text}
        onText={setText}
        onSearch={submit}
        onClear={clear}
        onArrowDown={() => list.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus()}
      />
      {current && (
        <SearchResults
          key={current.key}
          search={current}
          onList={listAddresses}
          {...{ ask, rights, navigation, box, list, result }}
        />
      )}
    </>
  );
}
