import { withoutDomain } from '../../../src/people/names';
import type { Person } from './look-up';

interface Props {
  /** What was typed. */
  text: string;
  person: Person;
  onList(text: string): void;
}

/** Says where the typed text may have meant someone else, and offers the others. */
export function FoundBy({ text, person: { account }, onList }: Props) {
  const name = withoutDomain(text);
  const username = account?.value?.username;
  const mayLackDomain = name !== text && username?.toLowerCase() !== text.toLowerCase();
  return (
    <>
      {mayLackDomain && (
        <>
          {username ? 'Found by' : 'It may have been found by'} the username <bdi>{name}</bdi>.{' '}
        </>
      )}
      {account && name.length > 1 && !name.includes('@') && (
        <>
          Not who you meant?{' '}
          <button type="button" className="link" onClick={() => onList(name)}>
            List similar addresses
          </button>
        </>
      )}
    </>
  );
}
