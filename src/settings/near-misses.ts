import { distance } from 'fastest-levenshtein';
import type { Env } from './env.js';
import { OLD_NAMES, SETTING_NAMES } from './names.js';

/** Close to names of ours, but other programs'. The proxy settings are also read in lower case. */
const OTHER_NAMES = /^(HTTP_PROXY|RSA_KEY_SIZE|(https?|no)_proxy)$|^(AUTH0|OAUTH2?)_|_HOST$/;
/** Kubernetes gives each service in the namespace a variable such as `METRIC_PORT=tcp://10.0.0.1:80`. */
export const SERVICE_ADDRESS = /^(tcp|udp|sctp):\/\//;
/** Last words that are easily left out, or swapped for one another. */
const ENDING = /(?<=_.+)_(SECONDS|SECS?|MS|URL|URI|FILE|PATH)$/;

const NEW_NAMES = new Map(Object.entries(OLD_NAMES).map(([name, old]) => [old, name]));
const KNOWN_NAMES = [...SETTING_NAMES, ...NEW_NAMES.keys()];

const lettersOf = (name: string): string => [...name].sort().join('');

function isNear(name: string, setting: string): boolean {
  if (name.replace(ENDING, '') === setting.replace(ENDING, '')) return true;
  // In a first word as short as RSA, another letter makes another program's name: SSL_KEY_FILE.
  const [first = '', meant = ''] = [name, setting].map((text) => text.split('_')[0]);
  if (meant.length <= 3 && name.includes('_') && first.length <= 3 && lettersOf(first) !== lettersOf(meant))
    return false;
  const edits = distance(name, setting);
  const twoLettersSwapped = edits === 2 && lettersOf(name) === lettersOf(setting);
  // One edit turns a short name into another word: PORT into SORT, or HOST into GHOST.
  const length = Math.min(name.length, setting.length);
  return twoLettersSwapped || edits <= (length < 6 ? 0 : length < 12 ? 1 : 2);
}

/** A sentence for each variable that was probably meant as one of our settings. None quotes a value. */
export function findNearMisses(env: Env): string[] {
  return Object.entries(env).flatMap(([given, value = '']) => {
    if (KNOWN_NAMES.includes(given) || OTHER_NAMES.test(given) || SERVICE_ADDRESS.test(value)) return [];
    const name = given.toUpperCase().replace(/[.-]/g, '_');
    const [meant] = KNOWN_NAMES.filter((setting) => isNear(name, setting)).sort(
      (one, other) => distance(name, one) - distance(name, other),
    );
    return meant
      ? [`${given} is not a setting, and is ignored. Did you mean ${NEW_NAMES.get(meant) ?? meant}?`]
      : [];
  });
}
