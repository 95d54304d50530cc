import type { KeyboardEvent, Ref } from 'react';
import type { Rights } from '../rights';

interface Props {
  /** Of the search box. */
  ref: Ref<HTMLInputElement>;
  rights: Rights | undefined;
  isSignedIn: boolean;
  /** Nothing has been searched for yet, so there is room for the hint and the examples. */
  isFirst: boolean;
  examples: string[];
  text: string;
  onText(text: string): void;
  onSearch(text: string): void;
  onClear(): void;
  onArrowDown(): void;
}

function hintFor(rights: Rights | undefined): string {
  if (!rights) return 'Checking what you may read…';
  if (!rights.readAnyone) return 'Your sign-in does not let you look up other people.';
  if (!rights.readDirectory) return 'Type the whole address or username. Escape clears the page.';
  return 'A whole address or username opens that person. A name, or part of an address, lists matches. Escape clears the page.';
}

export function SearchForm(props: Props) {
  const { ref, rights, isSignedIn, isFirst, examples, text, onText, onSearch, onClear, onArrowDown } = props;

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'ArrowDown' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    onArrowDown();
  }

  return (
    <form
      className="card"
      onSubmit={(event) => {
        event.preventDefault();
        if (text.trim()) onSearch(text);
      }}
    >
      <label htmlFor="name">Email address or username</label>
      <div className="search-row">
        <div className="search-box">
          {/* With these off, the browser neither remembers a name nor sends it away to be spell-checked. */}
          <input
            ref={ref}
            id="name"
            type="search"
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            aria-describedby="name-hint"
            value={text}
            onChange={({ target }) => (target.value ? onText(target.value) : onClear())}
            onKeyDown={onKeyDown}
          />
          {/* The keyboard has Escape, so Tab need not stop here. */}
          {text && (
            <button type="button" aria-label="Clear" title="Clear (Escape)" tabIndex={-1} onClick={onClear}>
              ×
            </button>
          )}
        </div>
        <button type="submit" className="primary">
          Search
        </button>
      </div>
      <p id="name-hint" className="footnote" hidden={!isFirst}>
        {isSignedIn ? hintFor(rights) : 'Sign in to look someone up.'}
      </p>
      {isFirst && examples.length > 0 && (
        <p className="footnote examples">
          Invented people to try:
          {examples.map((name) => (
            <button key={name} type="button" onClick={() => onSearch(name)}>
              {name}
            </button>
          ))}
        </p>
      )}
    </form>
  );
}
