import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { audit, loadCatalogue } from "../../../harness/experiment/store/catalogue.ts";
import { isSolved } from "../../../harness/experiment/store/record.ts";
import { readResults } from "../../../harness/experiment/store/results.ts";
import { BENCHMARK, generateInstance } from "../../../instance-gen/benchmark.ts";
import { ROOT, Workspace } from "../../support/cli.ts";

const instances = new Map([...BENCHMARK.keys()].map((name) => [name, generateInstance(name)]));
const catalogue = loadCatalogue(instances.values());

describe("the committed catalogue", () => {
  test("covers every instance, and proves all that the docs say", () => {
    const open = (workers) =>
      [...instances].filter(([, one]) => !catalogue.entryFor(one, { workers }).proved).map(([name]) => name);
    expect(open(1).filter((name) => !/^ta0(5[1-9]|60)-x2/.test(name))).toEqual([]);
    expect(open(2).filter((name) => name.startsWith("car"))).toEqual([]);
    const taillard = (name) => /^ta\d+-/.test(name);
    expect([...instances.keys()].filter(taillard).length - open(2).filter(taillard).length).toBe(241);
  });

  test.each(["ta046-x5-i00", "ta046-x5-i10"])("has the schedule that was sent in for %s", (name) => {
    expect(catalogue.entryFor(instances.get(name), { workers: 2 }).makespan).toBeLessThanOrEqual(3113);
  });

  test.each(["baseline", "exact", "full", "effort-2", "effort-200", "non-permutation"])(
    "agrees with every run in results/%s, as does the checker",
    (folder) => {
      const { runs } = readResults(join(ROOT, "results", folder));
      const faulty = runs.filter(({ instance, workers, record }) => {
        const shop = instances.get(instance);
        return (
          !isSolved(record) ||
          !checkSolution(shop, workers, record, record).valid ||
          audit(catalogue.entryFor(shop, record), record)
        );
      });
      expect(runs.length).toBeGreaterThan(800);
      expect(faulty.slice(0, 3)).toEqual([]);
    },
  );

  test("knows every instance with passing too, and never above the permutation schedule", () => {
    const longer = [...instances.values()].flatMap((one) =>
      [1, 2].filter(
        (workers) =>
          catalogue.entryFor(one, { workers, nonPermutation: true }).makespan >
          catalogue.entryFor(one, { workers }).makespan,
      ),
    );
    expect(longer).toEqual([]);
  });

  test("knows nothing of other times under the same name", () => {
    expect(catalogue.entryFor(generateInstance("car1-x2-i00", "other"), { workers: 1 })).toBeUndefined();
  });

  test("objects to a run below its bound, and announces one below its best", () => {
    const instance = instances.get("ta051-x2-i00");
    const { makespan, lowerBound } = catalogue.entryFor(instance, { workers: 2 });
    const finding = (result) =>
      audit(catalogue.entryFor(instance, { workers: 2 }), { makespan, lowerBound, ...result });
    expect(finding({})).toBeNull();
    expect(finding({ makespan: makespan - 1 })).toMatchObject({
      contradiction: false,
      message: expect.stringContaining("new best"),
    });
    expect(finding({ makespan: lowerBound - 1 }).contradiction).toBe(true);
    expect(finding({ lowerBound: makespan + 1 }).contradiction).toBe(true);
  });
});

test("bounds builds a catalogue in steps, and a damaged schedule is refused on loading", async () => {
  const user = new Workspace();
  const build = (work) => user.succeed(`bounds --file bounds.json --instances car6-x5-* --work ${work}`);
  expect((await build(1)).stdout).toContain("two workers: 0 of 3 proved");
  expect((await build(1e7)).stdout).toContain("two workers: 3 of 3 proved");
  const stored = JSON.parse(user.read("bounds.json"));
  for (const { instance, workers, makespan } of stored.entries) {
    expect(makespan).toBe(catalogue.entryFor(instances.get(instance), { workers }).makespan);
  }
  stored.entries[0].sequence.reverse();
  expect(() => loadCatalogue(instances.values(), [user.write("bounds.json", stored)])).toThrow(
    /car6-x5-i00.*stated makespan/,
  );
});
