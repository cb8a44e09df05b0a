import { expectedMs } from "../plan/budget-rule.ts";
import type { PlannedRun } from "../plan/plan.ts";

/** About as much as an interruption can undo. */
const BATCH_MS = 250;
const BATCH_RUNS = 50;

/**
 * Gathers a solver's short runs, since waking the main thread for each costs a twentieth of their time.
 * Any other run is a batch of its own. Batches keep the order of their first runs.
 */
export function batchesOf(runs: PlannedRun[], canGather: (solver: string) => boolean): PlannedRun[][] {
  const batches: PlannedRun[][] = [];
  const open = new Map<string, { batch: PlannedRun[]; ms: number }>();
  for (const run of runs) {
    const ms = expectedMs(run.budget);
    const last = open.get(run.solver);
    if (last && last.ms + ms <= BATCH_MS && last.batch.length < BATCH_RUNS) {
      last.batch.push(run);
      last.ms += ms;
    } else {
      const batch = [run];
      batches.push(batch);
      if (canGather(run.solver)) open.set(run.solver, { batch, ms });
    }
  }
  return batches;
}
