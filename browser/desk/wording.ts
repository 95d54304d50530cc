export const OTHER_WAYS =
  'People may also sign in by SMS, voice or an emergency code, which these lists do not show';

export const EVENT_MONITOR = 'Users > User Event Monitor';

export const NO_ACCOUNT = 'Account status and locks were not checked, since your sign-in does not allow it.';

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
