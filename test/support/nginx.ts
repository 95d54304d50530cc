import { onTestFinished } from 'vitest';
import { runNginx } from '../servers/nginx.js';
import { freePort } from './http.js';

/** A real nginx until the test ends, with an origin behind each prefix. Gives its own origin. */
export async function startNginx(routes) {
  const { origin, stop } = await runNginx(await freePort(), routes);
  onTestFinished(stop);
  return origin;
}
