import { useRef } from 'react';
import type { Ask } from '../../../src/client/ask';
import type { Rights } from '../rights';
import { findSelf } from './look-up';
import { Result } from './result';
import { useLookUp } from './use-look-up';

/** All that the page shows to someone who may read only their own user. */
export function OwnPage({ ask, rights }: { ask: Ask; rights: Rights }) {
  const { answer, reload } = useLookUp(ask, rights, findSelf);
  const section = useRef<HTMLElement>(null);
  return (
    <div className="card">
      <Result
        ref={section}
        ask={ask}
        rights={rights}
        title="Your own authenticators"
        found={answer}
        onRefresh={reload}
      />
    </div>
  );
}
