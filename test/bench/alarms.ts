import { slotName } from "../../harness/experiment/plan/plan.ts";
import { storedFolder } from "../../harness/experiment/store/results.ts";
import { readVerified } from "../../harness/experiment/store/verified.ts";
import { findRegressions } from "../../harness/nightly/regression.ts";
import { range } from "../../instance-gen/instance.ts";
import { Random } from "../../solvers/model/random.ts";
import { print } from "./measure.ts";

const TRIALS = 500;

/** The baseline's replications differ in their seeds alone, so holding some against others is a check after reseeding. */
export async function alarms() {
  const baseline = await readVerified(storedFolder("baseline"));
  const runs = new Map(baseline.runs.map((run) => [slotName(run), run]));
  const random = new Random(1);
  const drawn = (items, count) => {
    random.shuffle(items);
    return items.slice(0, count);
  };
  const trial = (size, replications) => {
    const [solver] = drawn(["S", "P", "PL", "hybrid"], 1);
    const problems = drawn(Object.keys(baseline.plan.instances), size).flatMap((instance) =>
      [1, 2].map((workers) => ({ instance, workers })),
    );
    const seeds = drawn([1, 2, 3, 4, 5], 2 * replications);
    const [before, now] = [seeds.slice(0, replications), seeds.slice(replications)].map((own) =>
      problems.flatMap((problem) =>
        own.map((replication, index) => ({
          ...runs.get(slotName({ ...problem, solver, replication })),
          replication: index + 1,
        })),
      ),
    );
    const hit = random.below(2);
    const grown = (factor) =>
      now.map((run, index) =>
        Math.floor(index / replications) === hit
          ? { ...run, record: { ...run.record, makespan: factor * run.record.makespan } }
          : run,
      );
    return [1, 1.05, 1.1].map(
      (factor) =>
        !findRegressions({ ...baseline, runs: before }, { ...baseline, runs: grown(factor) }, { wanted: () => true })
          .passed,
    );
  };
  const rows = [
    [5, 1],
    [30, 1],
    [30, 2],
    [408, 1],
  ].map(([size, replications]) => {
    const trials = range(TRIALS).map(() => trial(size, replications));
    return [
      `${size} instances × ${replications}`,
      ...range(3).map((index) => trials.filter((failed) => failed[index]).length),
    ];
  });
  print(`Failed checks out of ${TRIALS}`, ["", "other seeds alone", "one problem +5%", "one problem +10%"], rows);
}
