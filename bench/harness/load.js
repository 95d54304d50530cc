import { Agent } from 'node:http';

/**
 * Keeps `callers` busy, each with one request at a time on a kept connection, until the time is up or
 * `step(caller, agent)` fails. Gives the number of steps, once the last has finished.
 */
export async function keepBusy({ callers, seconds }, step) {
  const agent = new Agent({ keepAlive: true });
  let endAt = performance.now() + seconds * 1000;
  let steps = 0;

  async function call(_, caller) {
    do {
      await step(caller, agent);
      steps += 1;
    } while (performance.now() < endAt);
  }

  try {
    await Promise.all(Array.from({ length: callers }, call));
    return steps;
  } finally {
    endAt = 0;
    agent.destroy();
  }
}
