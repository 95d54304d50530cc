import { useState } from 'react';
import type { Rights } from '../rights';

interface Props {
  rights: Rights;
  isSignedIn: boolean;
  examples: string[];
  onSearch(text: string): void;
}

function hintFor({ readsAnyone, readsDirectory }: Rights): string {
  if (!readsAnyone) return 'Your sign-in does not let you look up other people.';
  if (!readsDirectory) return 'Type the whole address or username.';
  return 'A whole address or username opens that person. Part of an address lists up to 25 matches.';
}

export function SearchForm({ rights, isSignedIn, examples, onSearch }: Props) {
  const [text, setText] = useState('');

  function tryExample(name: string) {
    setText(name);
    onSearch(name);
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
        {/* With these off, the browser neither remembers a name nor sends it away to be spell-checked. */}
        <input
          id="name"
          type="search"
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          aria-describedby="name-hint"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <button type="submit" className="primary">
          Search
        </button>
      </div>
      <p id="name-hint" className="footnote">
        {isSignedIn ? hintFor(rights) : 'Sign in to look someone up.'}
      </p>
      {examples.length > 0 && (
        <p className="footnote examples">
          Invented people to try:
          {examples.map((name) => (
            <button key={name} type="button" onClick={() => tryExample(name)}>
              {name}
            </button>
          ))}
        </p>
      )}
    </form>
  );
}
