import type { RsaMethod } from './generated/graphql';

export const OTHER_WAYS =
  'People may also sign in by SMS, voice or an emergency code, which these lists do not show';

export const EVENT_MONITOR = 'Users > User Event Monitor';

export const NO_ACCOUNT = 'Account status and locks were not checked, since your sign-in does not allow it.';

/** As RSA's console names them. */
export const METHODS: Record<RsaMethod, string> = {
  APPROVE: 'Approve',
  FINGERPRINT: 'Device Biometrics',
  SMS: 'SMS OTP',
  TOKEN: "Authenticate OTP (the app's code)",
  VOICE: 'Voice OTP',
};

const TIME = new Intl.DateTimeFormat(undefined, {
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
  timeZoneName: 'short',
});

/** In the reader's own time zone, which it names. */
export const formatTime = (time: string | number): string => TIME.format(new Date(time));
