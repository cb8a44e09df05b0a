import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { IteratedGreedy } from "../../../solvers/heuristics/iterated-greedy.ts";
import { localSearch } from "../../../solvers/heuristics/local-search.ts";
import { neh } from "../../../solvers/heuristics/neh.ts";
import { evaluatorFor } from "../../../solvers/kernel/evaluators.ts";
import { Kernel } from "../../../solvers/kernel/kernel.ts";
import { KernelEvaluator } from "../../../solvers/kernel/kernel-evaluator.ts";
import { SplitEvaluator } from "../../../solvers/kernel/split-evaluator.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { withOneOrder } from "../../../solvers/model/schedule.ts";
import { Sequence } from "../../../solvers/model/sequence.ts";
import { shopsOf } from "../../../solvers/model/shop.ts";
import { instances, seeded } from "../../support/instances.ts";
import { PlainEvaluator } from "../../support/plain-evaluator.ts";

const CASES = [
  { workers: 0, rule: "kept", maxJobs: 20 },
  { workers: 1, rule: "kept", maxJobs: 20 },
  { workers: 2, rule: "kept", maxJobs: 20 },
  { workers: 2, rule: "finish-first", maxJobs: 20 },
  { workers: 2, rule: "best-split", maxJobs: 6 },
];

/** A short IGA, with all that it decided and spent. */
function search(shop, makeEvaluator, work = 8) {
  const budget = Budget.start({ work });
  const evaluator = makeEvaluator(budget);
  const iga = new IteratedGreedy(neh(evaluator, Budget.start()), evaluator, new Random(7));
  iga.run(budget.slice(1), -1);
  const { makespan } = iga.best;
  evaluator.evaluate(iga.best);
  expect(iga.best.makespan).toBe(makespan);
  const schedule = iga.best.toSchedule();
  return {
    schedule,
    iterations: iga.iterations,
    path: [schedule.sequence, makespan, iga.iterations, budget.work, shop.machine],
  };
}

describe.each(CASES)("$workers workers, $rule", ({ workers, rule, maxJobs }) => {
  test("the kernel, the plain evaluator and the checker agree on every machine", () => {
    const seen = new Set();
    fc.assert(
      fc.property(
        fc.oneof(
          instances({ maxJobs }),
          instances({ maxJobs: 3 }),
          instances({ maxJobs: 5, maxMachines: 18 }),
          instances({ maxJobs, minMachines: 5, maxMachines: 5 }),
        ),
        (instance) => {
          for (const shop of shopsOf({ instance, workers })) {
            const fast = search(shop, (budget) => evaluatorFor(shop, budget, rule));
            const plain = search(shop, (budget) => new PlainEvaluator(shop, budget, rule));
            expect(fast.path).toEqual(plain.path);
            expect(checkSolution(instance, workers, fast.schedule)).toMatchObject({ valid: true });
            expect(checkSolution(instance, workers, plain.schedule)).toMatchObject({ valid: true });
            seen
              .add(`${Kernel.for(shop, "insertions").lanes} lanes`)
              .add(`${shop.jobs} jobs`)
              .add(`${shop.machines} machines`);
          }
        },
      ),
      seeded(200),
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(["8 lanes", "4 lanes", "2 lanes", "1 jobs", "3 jobs", "1 machines", "5 machines"]),
    );
  });

  test("they also agree over whole iterations on a shop of the benchmark", () => {
    const shop = shopsOf({ instance: generateInstance(maxJobs < 20 ? "car7-x2-i00" : "ta002-x2-i00"), workers }).at(-1);
    const work = rule === "kept" ? 300 : 1500;
    const fast = search(shop, (budget) => evaluatorFor(shop, budget, rule), work);
    expect(fast.iterations).toBeGreaterThan(10);
    expect(fast.path).toEqual(search(shop, (budget) => new PlainEvaluator(shop, budget, rule), work).path);
  });

  test("the local search ends where no shift helps", () => {
    fc.assert(
      fc.property(instances({ maxJobs }), (instance) => {
        const shop = shopsOf({ instance, workers }).at(-1);
        const budget = Budget.start();
        const evaluator = evaluatorFor(shop, budget, rule);
        const sequence = Sequence.of(shop, withOneOrder(shop, range(shop.jobs)));
        evaluator.evaluate(sequence);
        localSearch(sequence, evaluator, new Random(3), budget);
        // A single job has no other position.
        const count = shop.jobs > 1 ? shop.jobs : 0;
        expect(new PlainEvaluator(shop, budget, rule).shiftFirst(sequence, sequence.jobs.slice(), count)).toBe(-1);
      }),
      seeded(60),
    );
  });
});

test("the dynamic program equals trying every split", () => {
  fc.assert(
    fc.property(instances({ maxJobs: 11 }), (instance) => {
      for (const shop of shopsOf({ instance, workers: 2 })) {
        const [byProgram, byTrial] = range(2).map(() => Sequence.of(shop, withOneOrder(shop, range(shop.jobs))));
        new SplitEvaluator(shop, Budget.start()).evaluate(byProgram);
        new PlainEvaluator(shop, Budget.start(), "best-split").evaluate(byTrial);
        expect(checkSolution(instance, 2, byProgram.toSchedule())).toEqual({ valid: true, makespan: byTrial.makespan });
      }
    }),
    seeded(200),
  );
});

test.each([2 ** 16, 2 ** 31])("makespans on both sides of %d are exact", (edge) => {
  for (const total of [edge / 2 - 1, edge / 2, edge - 2, edge - 1, edge, edge + 1]) {
    const [shop] = shopsOf({ instance: { name: "edge", regular: [[total - 2], [1], [1]], workers: [] }, workers: 0 });
    expect(neh(evaluatorFor(shop, Budget.start(), "kept"), Budget.start()).makespan).toBe(total);
  }
});

test("a sliced IGA takes the same path as an unbroken one", () => {
  fc.assert(
    fc.property(instances({ maxJobs: 20, longest: [99] }), (instance) => {
      const [shop] = shopsOf({ instance, workers: 2 });
      const [whole, sliced] = [Infinity, 0.7].map((maxWork) => {
        const budget = Budget.start({ work: 200 });
        const evaluator = evaluatorFor(shop, budget, "kept");
        const iga = new IteratedGreedy(neh(evaluator, budget), evaluator, new Random(1));
        while (!budget.exhausted()) iga.run(budget.slice(1, maxWork), -1);
        return [iga.best.toSchedule(), iga.iterations];
      });
      expect(sliced).toEqual(whole);
    }),
    seeded(20),
  );
});

test.each([0, 1, 2])("with %d workers, a tie goes to the insertion that delays the next job least", (workers) => {
  const endsOf = (shop, steps) => {
    const free = new Map();
    for (const [job, worker] of steps) {
      let end = 0;
      for (const machine of range(shop.machines)) {
        const column = `${machine}/${machine === shop.machine ? worker : 0}`;
        end = Math.max(end, free.get(column) ?? 0) + shop.time(job, machine, worker);
        free.set(column, end);
      }
    }
    return [0, ...free.values()];
  };
  const sumOf = (shop, steps) => endsOf(shop, steps).reduce((sum, end) => sum + end);
  const holds = (instance) => {
    const [shop] = shopsOf({ instance, workers });
    const [sequence, evaluator] = [new Sequence(shop), new KernelEvaluator(shop, Budget.start(), "kept", true)];
    for (const job of range(shop.jobs)) {
      const before = range(job).map((at) => [sequence.jobs[at], sequence.workers[sequence.jobs[at]]]);
      const [best] = range(job + 1)
        .flatMap((position) =>
          range(shop.doubled ? 2 : 1).map((worker) => {
            const after = before.toSpliced(position, 0, [job, worker]);
            const delay = sumOf(shop, after.slice(0, position + 2)) - sumOf(shop, before.slice(0, position + 1));
            return { choice: [Math.max(...endsOf(shop, after)), position, worker], delay };
          }),
        )
        .sort((a, b) => a.choice[0] - b.choice[0] || a.delay - b.delay);
      evaluator.insert(sequence, job);
      expect([sequence.makespan, sequence.positionOf(job), sequence.workers[job]]).toEqual(best.choice);
    }
  };
  fc.assert(fc.property(instances({ maxJobs: 9, maxMachines: 12 }), holds), seeded(100));
});

test("a job that was removed from the end of a sequence has no position", () => {
  const [shop] = shopsOf({ instance: generateInstance("car7"), workers: 0 });
  const sequence = Sequence.of(shop, withOneOrder(shop, [3, 5, 1]));
  sequence.removeAt(2);
  expect([5, 1, 0].map((job) => sequence.positionOf(job))).toEqual([1, -1, -1]);
});
