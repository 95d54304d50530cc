import { type Fact, type Finding, knownValue, notChecked } from './finding.js';

export interface TokenFacts {
  tokenSerialNumber: Fact<string>;
  deviceSerialNumber: Fact<string>;
  tokenStatus: Fact<string>;
  tokenState: Fact<string>;
  pinSet: Fact<boolean>;
  expiryDate: Fact<string>;
}

export type Usability = 'USABLE' | 'EXPIRED' | 'DISABLED' | 'UNASSIGNED' | 'NOT_ACTIVATED' | 'UNKNOWN';

const ACTIVATE = 'The user activates it on My Page.';

const FAULTS = {
  EXPIRED: {
    fault: 'has expired',
    adminAction: 'Remove it, and assign another.',
    userAction: 'Ask the help desk for a new token.',
  },
  DISABLED: {
    fault: 'is disabled',
    adminAction: 'Use “Disable or Enable a Hardware Authenticator”.',
    userAction: 'Ask the help desk to enable it.',
  },
  UNASSIGNED: {
    fault: 'is not assigned',
    adminAction: 'Assign it, or another, to the user.',
    userAction: 'Ask the help desk to assign you a token.',
  },
  NOT_ACTIVATED: {
    fault: 'is not yet activated',
    adminAction: ACTIVATE,
    userAction: 'Activate it on My Page.',
  },
};

export function usabilityOf({ tokenStatus, tokenState, expiryDate }: TokenFacts, now: number): Usability {
  const status = knownValue(tokenStatus)?.toLowerCase();
  const state = knownValue(tokenState)?.toLowerCase() || 'activated';
  if (status === 'expired' || Date.parse(knownValue(expiryDate) ?? '') < now) return 'EXPIRED';
  if (status === 'disabled') return 'DISABLED';
  if (state === 'unassigned') return 'UNASSIGNED';
  if (/^activation[ _]pending$/.test(state)) return 'NOT_ACTIVATED';
  if (expiryDate instanceof Error || tokenState instanceof Error) return 'UNKNOWN';
  return status === 'enabled' && state === 'activated' ? 'USABLE' : 'UNKNOWN';
}

/** A token with no serial number is named by `index`, its place in the list. */
export function findingsOfToken(token: TokenFacts, index: number, now: number): Finding[] {
  const name = knownValue(token.tokenSerialNumber) || knownValue(token.deviceSerialNumber) || index + 1;
  const usability = usabilityOf(token, now);
  if (usability === 'UNKNOWN') return [notChecked(`Hardware token ${name} may or may not be usable.`)];
  if (usability !== 'USABLE') {
    const { fault, ...actions } = FAULTS[usability];
    const message = `Hardware token ${name} ${fault}.`;
    return [{ code: 'TOKEN_NOT_USABLE', severity: 'ERROR', message, ...actions }];
  }
  if (token.pinSet instanceof Error) {
    return [notChecked(`Whether hardware token ${name} has a PIN is not known.`)];
  }
  if (token.pinSet !== false) return [];
  return [
    {
      code: 'TOKEN_WITHOUT_PIN',
      severity: 'WARNING',
      message: `Hardware token ${name} has no PIN set.`,
      adminAction: `${ACTIVATE} Some tenants use no PIN.`,
      userAction: 'If you are asked for a PIN, set one on My Page.',
    },
  ];
}
