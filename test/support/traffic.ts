import { manyIds } from './service.js';
import { pause, requester } from './simulation.js';

/** The share of these outcomes that are answers. */
export const shareAnswered = (outcomes) =>
  outcomes.filter(({ failure }) => !failure).length / outcomes.length;

/**
 * A caller that does not offer to wait, and asks for new users at a steady pace for so many seconds. Resolves with an
 * outcome for each user, which also has the second in which it was asked for.
 */
export async function askRegularly(rsa, { caller, users = 1, everyMs, seconds, rename = (user) => user }) {
  const requests = [];
  for (let ms = 0; ms < seconds * 1000; ms += everyMs) {
    const asked = rsa.report(manyIds(users, `${caller}-${ms}-`).map(rename), requester(10_000, { caller }));
    requests.push(asked.then((outcomes) => outcomes.map((outcome) => ({ ...outcome, second: ms / 1000 }))));
    await pause(everyMs);
  }
  return (await Promise.all(requests)).flat();
}

/** Another program, which empties a window of so many seconds now and then. Gives its 429 at a second, if any. */
export const recurringNeighbour = (windowSeconds, everySeconds) => (second) => {
  const left = windowSeconds - ((second + windowSeconds) % everySeconds);
  return left > 0 && second >= windowSeconds ? { status: 429, seconds: Math.ceil(left) } : undefined;
};
