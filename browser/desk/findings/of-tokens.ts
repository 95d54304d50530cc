import type { HardwareToken } from './generated/graphql';
import { type Gap, hasGap } from './part';

export type TokenState = 'usable' | 'disabled' | 'expired' | 'unknown';

/** `index` is the token's place in its list, and `gaps` are the list's. */
export function stateOfToken(
  { tokenStatus, expiryDate }: Pick<HardwareToken, 'tokenStatus' | 'expiryDate'>,
  index: number,
  gaps: Gap[],
): TokenState {
  const status = tokenStatus?.toLowerCase();
  if (status === 'disabled') return 'disabled';
  if (status !== 'enabled' || hasGap(gaps, index, 'expiryDate')) return 'unknown';
  return hasExpired(expiryDate) ? 'expired' : 'usable';
}

export const hasExpired = (date: string | null | undefined): boolean => Date.parse(date ?? '') < Date.now();
