import { describeDoubt, hintsFor } from '../../../src/report/doubt';
import type { Person } from '../../../src/report/person';

const SHOWN = 3;

/** `hasMore` says that the rest of the list has not been asked. */
export function DoubtNotice({ sample, hasMore }: { sample: Person[]; hasMore: boolean }) {
  const { cause, advice } = describeDoubt(sample);
  const sent = sample.slice(0, SHOWN).map(({ name }) => `“${name.slice(0, 80)}”`);
  return (
    <div className="notice warning" role="alert">
      <strong>{cause}</strong>
      <p>
        The page sent <bdi>{sent.join(', ')}</bdi> and so on. {advice} {hintsFor(sample).join(' ')}
      </p>
      {hasMore && <p>Is this the right column? If it is, press “Continue”. If not, choose another above.</p>}
    </div>
  );
}
