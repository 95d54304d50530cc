import { type Gap, hasGap } from '../../../src/client/part';
import type { TokenFactsFragment } from '../generated/graphql';
import { type Finding, notKnown } from './finding';

export type Token = Partial<TokenFactsFragment>;
export type TokenState = 'usable' | 'expired' | 'disabled' | 'unassigned' | 'pending' | 'unknown';

const ACTIVATE = 'The user activates it on My Page.';

const FAULTS = {
  expired: ['has expired', 'Remove it, and assign another.'],
  disabled: ['is disabled', 'Use “Disable or Enable a Hardware Authenticator”.'],
  unassigned: ['is not assigned', 'Assign it, or another, to the user.'],
  pending: ['is not yet activated', ACTIVATE],
} as const;

export const hasExpired = (date: string | null | undefined, now: number): boolean =>
  Date.parse(date ?? '') < now;

/** `index` is the token's place in its list, and `gaps` are the list's. */
export function stateOfToken(token: Token, index: number, gaps: Gap[], now: number): TokenState {
  const status = token.tokenStatus?.toLowerCase();
  const state = token.tokenState?.toLowerCase() || 'activated';
  if (status === 'expired' || hasExpired(token.expiryDate, now)) return 'expired';
  if (status === 'disabled') return 'disabled';
  if (state === 'unassigned') return 'unassigned';
  if (/^activation[ _]pending$/.test(state)) return 'pending';
  const isReadable = !hasGap(gaps, index, 'expiryDate') && !hasGap(gaps, index, 'tokenState');
  return status === 'enabled' && state === 'activated' && isReadable ? 'usable' : 'unknown';
}

export function findingsOfToken(token: Token, index: number, gaps: Gap[], state: TokenState): Finding[] {
  const name = `Hardware token ${token.tokenSerialNumber ?? token.deviceSerialNumber ?? index + 1}`;
  if (state === 'unknown') return [notKnown(`${name} may or may not be usable.`)];
  if (state !== 'usable') {
    const [fault, next] = FAULTS[state];
    return [{ kind: 'token', tone: 'error', text: `${name} ${fault}.`, next }];
  }
  if (hasGap(gaps, index, 'pinSet'))
    return [notKnown(`Whether ${name.toLowerCase()} has a PIN is not known.`)];
  if (token.pinSet !== false) return [];
  return [
    {
      kind: 'token',
      tone: 'warning',
      text: `${name} has no PIN set.`,
      next: `${ACTIVATE} Some tenants use no PIN.`,
    },
  ];
}
