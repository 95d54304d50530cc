import type { UserKey } from '../../callers/caller.js';
import { RsaFailure } from '../../rsa/failure.js';
import { readHardwareTokens } from '../../rsa/read-hardware-tokens.js';
import { UNREADABLE } from '../../rsa/read-values.js';
import type { Settings } from '../../settings/index.js';
import { diagnose } from './diagnose.js';
import { countOf, report } from './report.js';

const PLEASE_REPORT = 'Please report the shape below.';

function warn(cause: string): void {
  report('warn', 'Hardware', `${cause}\nOnly hardwareTokens is affected.`);
}

/** The shape of this answer is a guess, so no failure here fails the check. */
export async function checkHardwareTokens(
  answer: Promise<unknown>,
  settings: Settings,
  user: UserKey | undefined,
): Promise<void> {
  try {
    const tokens = readHardwareTokens(await answer);
    const [unreadable] = tokens.flatMap(Object.entries).find(([, value]) => value === UNREADABLE) ?? [];
    if (unreadable) warn(`A token's ${unreadable} cannot be read. ${PLEASE_REPORT}`);
    else report('ok', 'Hardware', `Read ${countOf(tokens.length, 'hardware token')}.`);
  } catch (error) {
    if (!(error instanceof RsaFailure)) throw error;
    const { status, hint, missing = 'unknown' } = error.details;
    if (!user && missing !== 'unknown') report('ok', 'Hardware', 'RSA accepts the call for hardware tokens.');
    else if (missing === 'devices' || missing === 'either')
      report('ok', 'Hardware', 'The user has no hardware tokens, which RSA says with 404.');
    else if (status === 404)
      warn('The answer was 404. This tenant, or a proxy on the way, may lack version 2 of the devices call.');
    else if (status === 200 && error.reason === 'unreadable')
      warn(`The answer is not in the shape that we assume: ${hint}. ${PLEASE_REPORT}`);
    else warn(diagnose(error, settings, 'hardware-tokens'));
  }
}
