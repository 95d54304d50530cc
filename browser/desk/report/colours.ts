import { DISABLED_OR_LOCKED } from '../../../src/report/groups';
import type { Tally } from '../../../src/report/person';

/** The one group whose colour a row has. */
export const colourOf = ({ result, isDisabledOrLocked, hasError }: Tally): string => {
  if (isDisabledOrLocked) return DISABLED_OR_LOCKED;
  return hasError ? 'with an error' : result;
};

export const classOf = (group: string): string => `is-${group.replaceAll(' ', '-')}`;
