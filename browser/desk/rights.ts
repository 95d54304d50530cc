import { useMemo } from 'react';
import type { Ask } from '../../src/client/ask';
import { toPart } from '../../src/client/part';
import type { RightsQuery } from './generated/graphql';
import { RIGHTS } from './queries';
import { useAnswer } from './use-answer';

export type Rights = NonNullable<RightsQuery['rsaPermissions']>;

/** What the page offers before a sign-in. It is the service that decides, on every request. */
export const ALL_RIGHTS: Rights = { readSelf: true, readAnyone: true, readDirectory: true, readEvents: true };

async function loadRights(ask: Ask, signal: AbortSignal) {
  const { data, errors } = await ask(RIGHTS, {}, { signal });
  return toPart(data?.rsaPermissions, errors, ['rsaPermissions']);
}

/** `rights` is undefined while they load, and after a failure. */
export function useRights(ask: Ask, isSignedIn: boolean) {
  const load = useMemo(
    () => (isSignedIn ? (signal: AbortSignal) => loadRights(ask, signal) : undefined),
    [ask, isSignedIn],
  );
  const { answer, reload } = useAnswer(load);
  return { rights: isSignedIn ? answer?.value : ALL_RIGHTS, failure: answer?.failure, reload };
}
