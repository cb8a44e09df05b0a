import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hasStaffing } from "../../../harness/experiment/plan/solvable.ts";
import { solve } from "../../../harness/library.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { ROOT, Workspace } from "../../support/cli.ts";
import { seeded } from "../../support/instances.ts";
import { optimumWith, skippingProblems, teamOptimum, teamProblems } from "../../support/teams.ts";
import { describeTraits } from "../../support/traits.ts";

const budget = { timeMs: 20_000 };
const proved = (optimum) => ({ status: "optimal", makespan: optimum, lowerBound: optimum });

test.each([false, true])(
  "with passing %s, it proves the optimum of exhaustive search for teams",
  async (nonPermutation) => {
    const problems = teamProblems({ maxJobs: nonPermutation ? 3 : 4, maxMachines: 3, maxWorkers: 5 }).filter(
      hasStaffing,
    );
    const holds = async ({ instance, workers, staffingRule }) => {
      const solution = await solve(instance, {
        solver: "cp-sat",
        workers,
        staffing: staffingRule,
        nonPermutation,
        budget,
      });
      expect(solution).toMatchObject(proved(teamOptimum({ instance, workers, staffingRule, nonPermutation })));
    };
    await fc.assert(fc.asyncProperty(problems, holds), seeded(30));
  },
);

test.each([false, true])(
  "with passing %s, it does so for any workers where jobs skip machines",
  async (nonPermutation) => {
    const holds = async (problem, kind) => {
      const { optimum, ...options } = optimumWith({ ...problem, nonPermutation }, kind);
      fc.pre(optimum < Infinity);
      expect(await solve(problem.instance, { ...options, solver: "cp-sat", budget })).toMatchObject(proved(optimum));
    };
    const kinds = fc.constantFrom(0, 1, 2, 2, "team");
    await fc.assert(fc.asyncProperty(skippingProblems(nonPermutation ? 3 : 4, 4, 4), kinds, holds), seeded(30));
  },
);

test.each([{ workers: 2 }, { workers: 6 }])(
  "with no time to search, it gives a checked schedule and no proof: %j",
  async (options) => {
    const instance = generateInstance("ta051-x2-i10-w6");
    expect((await solve(instance, { ...options, solver: "cp-sat", budget: { timeMs: 1 } })).status).toBe("feasible");
  },
);

test("an experiment stores its proofs and its version, and under a work budget it repeats", async () => {
  const user = new Workspace();
  const line = "run --instances car7-x2-i00 --workers 2 --solvers cp-sat hybrid --replications 1";
  await user.succeed(`${line} --time-ms 20000 --out timed`);
  const [ofCpSat, ofHybrid] = user.records("timed");
  expect(ofCpSat).toMatchObject({ solver: "cp-sat", ...proved(ofHybrid.makespan) });
  expect(user.read("timed/manifest.json")).toMatch(/cp-sat@1\+or-tools-\d/);
  for (const out of ["a", "b"]) await user.succeed(`${line} --work 20000 --out ${out}`);
  expect(user.schedules("a")).toEqual(user.schedules("b"));
});

const entriesIn = (user) => JSON.parse(user.read("own.json")).entries;
function withEntry(file, change) {
  const { entries } = JSON.parse(readFileSync(join(ROOT, "data", file), "utf8"));
  const entry = entries.find(({ instance, workers }) => instance === "car7-x2-i20" && workers === 1);
  return new Workspace({
    "own.json": { formatVersion: 2, entries: [{ ...entry, confirmedBy: undefined, ...change(entry) }] },
  });
}
const BOUNDS = "bounds --solver cp-sat --file own.json --instances car7-x2-i20 --workers 1 --time-ms 20000";
const ofCpSat = expect.stringMatching(/^cp-sat@1\+or-tools-/);

test("bounds confirms a proof, and credits cp-sat with what it adds", async () => {
  const user = withEntry("bounds.json", () => ({}));
  await user.succeed(BOUNDS);
  expect(entriesIn(user)).toMatchObject([
    { proved: true, confirmedBy: ofCpSat, boundBy: [expect.stringMatching(/^fsisp@/)] },
  ]);

  const fresh = new Workspace();
  await fresh.succeed(`${BOUNDS} --non-permutation`);
  const [entry] = entriesIn(fresh);
  expect([entry.proved, entry.boundBy.at(-1), entry.confirmedBy]).toEqual([true, ofCpSat, undefined]);
  await fresh.succeed("verify own.json");
});

test("a false proof is an error, and the entry stays as it was", async () => {
  const instance = generateInstance("car7-x2-i20");
  const { sequence, machine, makespan } = await solve(instance, { workers: 1, solver: "neh" });
  const user = withEntry("bounds.json", (entry) => {
    expect(makespan).toBeGreaterThan(entry.makespan);
    const machineBounds = entry.machineBounds.map((bound) => bound && makespan);
    return { sequence, machine, makespan, lowerBound: makespan, machineBounds };
  });
  const before = entriesIn(user);
  const { status, stderr } = await user.fsisp(BOUNDS);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/the engines disagree. By fsisp@\w+ no schedule is shorter than \d+, but cp-sat/),
  ]);
  expect(entriesIn(user)).toEqual(before);
});

describeTraits("cp-sat", 1);
