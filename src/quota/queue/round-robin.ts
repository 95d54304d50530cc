/** Does one piece of its work, or says that none was left. */
export type Step = () => boolean;

/** Joins several jobs into one, which takes a step of each in turn, and drops those that are done at the end of each round. */
export function roundRobin(steps: Step[]): Step {
  let next = 0;
  let kept = 0;
  return () => {
    while (steps.length > 0) {
      const step = steps[next++];
      if (!step) {
        steps.length = kept;
        next = kept = 0;
      } else if (step()) {
        steps[kept++] = step;
        return true;
      }
    }
    return false;
  };
}
