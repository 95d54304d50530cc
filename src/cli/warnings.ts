import type { Env } from '../settings/env.js';
import type { Settings } from '../settings/index.js';

/** What is allowed but probably not meant. */
export function warningsFor(settings: Settings, _env: Env): string[] {
  return settings.auth ? [] : ["AUTH=none: whoever can reach this port can read every user's authenticators"];
}
