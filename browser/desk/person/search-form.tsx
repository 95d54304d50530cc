import type { Ref } from 'react';
import type { Rights } from '../rights';

interface Props {
  /** Of the search box. */
  ref: Ref<HTMLInputElement>;
  rights: Rights;
  isSignedIn: boolean;
  /** Nothing has been searched for yet, so there is room for the hint and the examples. */
  isFirst: boolean;
  examples: string[];
  text: string;
  onText(text: string): void;
  onSearch(text: string): void;
}

function hintFor({ readAnyone, readDirectory }: Rights): string {
  if (!readAnyone) return 'Your sign-in does not let you look up other people.';
  if (!readDirectory) return 'Type the whole address or username.';
  return 'A whole address or username opens that person. A name, or part of an address, lists matches.';
}

export function SearchForm({ ref, rights, isSignedIn, isFirst, examples, text, onText, onSearch }: Props) {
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
          onChange={(event) => onText(event.target.value)}
        />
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
