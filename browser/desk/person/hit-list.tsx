import { fullName } from './account';
import type { Hit, Hits } from './look-up';

interface Props extends Hits {
  openId: string | undefined;
  onPick(hit: Hit): void;
}

export const labelOf = ({ id, account }: Hit): string =>
  account.value?.email ?? account.value?.username ?? id;

export function HitList({ hits, complete, openId, onPick }: Props) {
  return (
    <nav className="card hits" aria-label="Matches">
      {!complete && <p className="footnote">There may be more. Type more of the address.</p>}
      <ul>
        {hits.map((hit) => (
          <li key={hit.id}>
            <button type="button" aria-current={hit.id === openId} onClick={() => onPick(hit)}>
              <bdi>{labelOf(hit)}</bdi> <bdi className="muted">{fullName(hit.account.value)}</bdi>
            </button>
          </li>
        ))}
      </ul>
    </nav>
  );
}
