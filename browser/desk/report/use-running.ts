import { useEffect, useSyncExternalStore } from 'react';
import { isUnderWay } from '../../../src/report/run';
import type { Report } from './report-view';

const NO_RUN = () => () => {};

/**
 * Runs a report for as long as its tab has it, whether or not it is on screen, and warns before the page is left with
 * answers that have not been downloaded. Says whether it is under way.
 */
export function useRunning(report: Report | undefined): boolean {
  const run = report?.run;

  useEffect(() => {
    run?.start();
    return run?.abort;
  }, [run]);

  useEffect(() => {
    if (!report) return;
    const warn = (event: Event) => report.saved !== report.run.status() && event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [report]);

  return useSyncExternalStore(run?.subscribe ?? NO_RUN, () => run !== undefined && isUnderWay(run.status()));
}
