import { CALL_IF_NEEDED, type Fact, type Finding, formatList, knownValue, notChecked } from './finding.js';

/** As RSA's console names them. */
export const METHOD_NAMES = {
  APPROVE: 'Approve',
  FINGERPRINT: 'Device Biometrics',
  SMS: 'SMS OTP',
  TOKEN: "Authenticate OTP (the app's code)",
  VOICE: 'Voice OTP',
};

export interface AccountFacts {
  status: Fact<string>;
  pendingDeletion: Fact<boolean>;
  lockedMethods: Fact<(keyof typeof METHOD_NAMES)[]>;
  highRisk: Fact<boolean>;
}

const isEnabled = (status: string): boolean => status.toLowerCase() === 'enabled';

/** Such as `Enabled` or `Disabled, pending deletion`. Undefined when it is not known. */
export function describeStatus(status: Fact<string>, pendingDeletion: Fact<boolean>): string | undefined {
  const text = knownValue(status);
  if (pendingDeletion === true) return text ? `${text}, pending deletion` : 'pending deletion';
  if (!text || (isEnabled(text) && pendingDeletion instanceof Error)) return undefined;
  return text;
}

function checkStatus(account: AccountFacts): Finding | undefined {
  const status = describeStatus(account.status, account.pendingDeletion);
  if (!status) return notChecked("The account's status is not known.");
  if (isEnabled(status)) return undefined;
  const message = `The account is ${status.toLowerCase().replace(', ', ' and ')}.`;
  if (/delet/i.test(status)) {
    return {
      code: 'PENDING_DELETION',
      severity: 'ERROR',
      message,
      adminAction: 'Undelete the user within seven days, after which they and their authenticators are gone.',
      userAction: 'Call the help desk today. They can restore your account for seven days at most.',
    };
  }
  return {
    code: 'ACCOUNT_DISABLED',
    severity: 'ERROR',
    message,
    adminAction:
      'Use “Enable or Disable a User”. Look in the directory too, since a synchronisation can set this status.',
    userAction: 'Ask the help desk to enable your account.',
  };
}

function checkLocks({ lockedMethods }: AccountFacts): Finding | undefined {
  const methods = knownValue(lockedMethods);
  if (!methods) return notChecked('Whether anything is locked is not known.');
  if (methods.length === 0) return undefined;
  const areAllOtps = methods.every((method) => method !== 'APPROVE' && method !== 'FINGERPRINT');
  return {
    code: 'METHOD_LOCKED',
    severity: 'ERROR',
    message: `Locked: ${formatList(methods.map((method) => METHOD_NAMES[method]))}.`,
    adminAction: `Use “Unlock All OTPs for a User”.${areAllOtps ? '' : ' It may not unlock Approve and Device Biometrics.'}`,
    userAction: 'Sign in another way if you have one, or ask the help desk to unlock it.',
  };
}

/** A tenant without that feature sends no value, which is no finding. */
function checkRisk({ highRisk }: AccountFacts): Finding | undefined {
  if (highRisk instanceof Error) return notChecked('Whether the user is marked as high risk is not known.');
  if (!highRisk) return undefined;
  return {
    code: 'HIGH_RISK',
    severity: 'WARNING',
    message: 'The user is marked as high risk, so a policy may refuse them.',
    adminAction: 'Look for a refusal under Users > User Event Monitor, and ask your security team.',
    userAction: CALL_IF_NEEDED,
  };
}

export const findingsOfAccount = (account: AccountFacts): Finding[] =>
  [checkStatus, checkLocks, checkRisk].flatMap((check) => check(account) ?? []);
