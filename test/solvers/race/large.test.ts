import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { drawWorkers } from "../../../instance-gen/draw-workers.ts";
import { range } from "../../../instance-gen/instance.ts";
import { passesIn } from "../../../solvers/heuristics/passes.ts";
import { regularScreening } from "../../../solvers/heuristics/screening.ts";
import { Random } from "../../../solvers/model/random.ts";
import { shopsOf } from "../../../solvers/model/shop.ts";
import { stated } from "../../../solvers/model/stated.ts";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { instances, seeded, workerCounts } from "../../support/instances.ts";
import { solve } from "../../support/solve.ts";

function randomShop(jobs, machines, variation = 2) {
  const random = new Random(jobs);
  const regular = range(jobs).map(() => range(machines).map(() => 1 + random.below(99)));
  return drawWorkers({ name: "random", regular, workers: [] }, { variation, incompatibility: 0 });
}

test("screening gives each machine the makespan that the checker finds", () => {
  const holds = (instance, workers) => {
    const screening = regularScreening(shopsOf({ instance, workers })[0], range(instance.regular.length).reverse());
    for (const shop of shopsOf({ instance, workers }))
      expect(checkSolution(instance, workers, stated({ workers }, screening.on(shop))).valid).toBe(true);
  };
  fc.assert(fc.property(instances({ maxJobs: 7 }), workerCounts, holds), seeded(200));
});

test.each([0.001, 3000, 100_000])(
  "with %d units of work, two workers on a large shop do at least as well as by turns",
  async (work) => {
    const instance = randomShop(1500, 90);
    const { makespan, machine, sequence, lowerBound } = await solve("hybrid", instance, 2, { work });
    const byTurns = (order, on) => {
      const assignment = [];
      for (const [position, job] of order.entries()) assignment[job] = position % 2;
      return checkSolution(instance, 2, { machine: on, sequence: order, assignment }).makespan;
    };
    expect(makespan).toBeLessThanOrEqual(
      Math.min(byTurns(sequence, machine), ...[0, 45, 89].map((on) => byTurns(range(1500), on))),
    );
    expect(lowerBound).toBeLessThan(makespan);
  },
);

test.each([1, 2])(
  "with %i workers and many machines, the bounds leave time for the search with passing",
  async (workers) => {
    // On this clock a reading takes 0.1 ms. The bounds take one for each pair of machines, which is more than the limit.
    let readings = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => readings++ / 10);
    onTestFinished(() => clock.mockRestore());
    const { sequences } = await solve(
      "hybrid",
      randomShop(12, 100),
      workers,
      { timeMs: 600 },
      { nonPermutation: true },
    );
    expect(passesIn(sequences).length).toBeGreaterThan(0);
    expect(readings / 10).toBeLessThan(610);
  },
);

test("a ranking that cannot search each machine says so, and puts none far behind for lack of time", async () => {
  const user = new Workspace({ "shop.json": randomShop(400, 40) });
  const { stdout } = await user.succeed("solve shop.json --work 50000");
  expect(unwrapped(stdout)).toContain("cannot tell which machine is best");
  const changes = [...stdout.matchAll(/^M\d+ +\d+ +([-+]?[\d.]+)%/gm)].map(([, change]) => Number(change));
  expect([changes.length, Math.max(...changes) < 3]).toEqual([40, true]);
});
