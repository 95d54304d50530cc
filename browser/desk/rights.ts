import type { Ask } from '../../src/client/ask';
import type { RightsQuery } from './generated/graphql';
import { RIGHTS } from './queries';

export type Rights = NonNullable<RightsQuery['rsaPermissions']>;

/** Assumed until the service says otherwise. It is the service that decides, on every request. */
export const ALL_RIGHTS: Rights = { readSelf: true, readAnyone: true, readDirectory: true, readEvents: true };

export async function findRights(ask: Ask, signal: AbortSignal): Promise<Rights> {
  return (await ask(RIGHTS, {}, { signal })).data?.rsaPermissions ?? ALL_RIGHTS;
}
