import { isAbsent } from './read-values.js';

// RSA publishes no list of device types, so they are told apart by their words.
const HARDWARE_MODEL = /(sid|ds|securid)[\W_]*\d{3}|hardware/i;
const PHONE_OR_BROWSER = /phone|mobile|android|ipad|(?<![a-z])ios|browser|chrome|firefox|safari/i;
const ANY_TOKEN = /securid|token|otp|oath|fob/i;
const NOT_OTP_HARDWARE = /fido|software|authenticate|\bapp\b/i;

/** Every name and value in an item, at any depth. It does not recurse, since JSON can be deeper than the stack. */
function allEntries(item: object): [string, unknown][] {
  const entries = Object.entries(item);
  for (const [, value] of entries) {
    if (typeof value !== 'object' || value === null) continue;
    for (const entry of Object.entries(value)) entries.push(entry);
  }
  return entries;
}

/** Whether an item outside `sidTokens` looks like a hardware token, by its type or by a serial number. */
export function looksLikeHardwareToken(item: Record<string, unknown>): boolean {
  const entries = allEntries(item);
  const types = entries.flatMap(([name, value]) =>
    /^device_?type$/i.test(name) && typeof value === 'string' ? value : [],
  );
  if (types.some((type) => HARDWARE_MODEL.test(type))) return true;
  const ownType = item.deviceType || item.osType;
  if (typeof ownType === 'string' && PHONE_OR_BROWSER.test(ownType)) return false;
  return (
    types.some((type) => ANY_TOKEN.test(type) && !NOT_OTP_HARDWARE.test(type)) ||
    entries.some(([name, value]) => /serial/i.test(name) && !isAbsent(value))
  );
}
