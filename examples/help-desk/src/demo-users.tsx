const USERS = [
  'john.doe',
  'token-only',
  'no-devices',
  'markup',
  'not-found',
  'rate-limited',
  'unavailable',
  'server-error',
  'timeout',
  'forbidden',
  'bad-response',
];

/** Shortcuts to the sandbox's users, one for each state. A real app has no use for this file. */
export function DemoUsers({ onPick }: { onPick(email: string): void }) {
  return (
    <aside aria-labelledby="demo-users">
      <p id="demo-users" className="footnote">
        Invented users to try, all at example.com
      </p>
      {USERS.map((name) => (
        <button key={name} type="button" onClick={() => onPick(`${name}@example.com`)}>
          {name}
        </button>
      ))}
    </aside>
  );
}
