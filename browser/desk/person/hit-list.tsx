import { statusOf } from '../findings/of-account';
import { fullName } from './account';
import type { Hit, Hits } from './look-up';

interface Props extends Hits {
  openId: string | undefined;
  onPick(hit: Hit): void;
}

export const labelOf = ({ id, account }: Hit): string =>
  account.value?.email ?? account.value?.username ?? id;

/** Two accounts may share an address and a name, so this has what tells them apart. */
function Details({ account: { value, gaps } }: Hit) {
  const status = (value && statusOf(value, gaps)) ?? 'Status not known';
  return (
    <>
      <bdi className="muted">{[fullName(value), value?.username].filter(Boolean).join(' · ')}</bdi>{' '}
      {status.toLowerCase() !== 'enabled' && <bdi className="status">{status}</bdi>}
    </>
  );
}

export function HitList({ hits, complete, openId, onPick }: Props) {
  return (
    <nav className="card hits" aria-label="Matches">
      {!complete && <p className="footnote">There may be more. Type more of the address.</p>}
      <ul>
        {hits.map((hit) => (
          <li key={hit.id}>
            <button type="button" aria-current={hit.id === openId} onClick={() => onPick(hit)}>
              <bdi>{labelOf(hit)}</bdi> <Details {...hit} />
            </button>
          </li>
        ))}
      </ul>
    </nav>
  );
}
