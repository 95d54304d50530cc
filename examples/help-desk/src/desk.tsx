import { type SyntheticEvent, useState } from 'react';
import { DemoUsers } from './demo-users';
import { Result } from './result';
import { useSearch } from './use-search';

export function Desk() {
  const [email, setEmail] = useState('');
  const [includeBrowsers, setIncludeBrowsers] = useState(true);
  const [search, ask] = useSearch();

  function searchFor(address: string) {
    setEmail(address);
    ask({ email: address, includeBrowsers });
  }

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    searchFor(email.trim());
  }

  function switchBrowsers(on: boolean) {
    setIncludeBrowsers(on);
    if (search) ask({ email: search.email, includeBrowsers: on });
  }

  return (
    <>
      <form className="card" onSubmit={submit}>
        <label htmlFor="email">Email address</label>
        <div className="search-row">
          {/* Not type="email", which refuses or rewrites some addresses that a directory can hold. */}
          <input
            id="email"
            inputMode="email"
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            required
            pattern=".*\S.*"
            value={email}
            onChange={(event) => setEmail(event.target.value)}
          />
          <button type="submit">Search</button>
        </div>
        <label className="switch">
          <input
            type="checkbox"
            role="switch"
            checked={includeBrowsers}
            aria-checked={includeBrowsers}
            onChange={(event) => switchBrowsers(event.target.checked)}
          />
          Include remembered browsers
        </label>
      </form>

      <Result search={search} onRetry={() => search && ask({ email: search.email, includeBrowsers })} />
      {import.meta.env.VITE_DEMO && <DemoUsers onPick={searchFor} />}
    </>
  );
}
