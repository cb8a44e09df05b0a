import { beforeAll, expect, test } from "vitest";
import { checkSolution, generateInstance, solve } from "../../../harness/library.ts";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { node, plugin } from "../../support/plugins.ts";

/** With one order it takes 14, and 12 if B passes A. */
const crossing = {
  regular: [
    [1, 4, 4, 1],
    [4, 1, 1, 4],
  ],
  jobNames: ["A", "B"],
  machineNames: ["Saw", "Sand", "Oil", "Pack"],
};
const SEQUENCES = [
  [0, 1],
  [0, 1],
  [1, 0],
  [1, 0],
];
const user = new Workspace({
  "shop.json": crossing,
  "released.mjs": plugin(),
  "program.cjs": `const { nonPermutation } = JSON.parse(require("node:fs").readFileSync(0));
    console.log(JSON.stringify(nonPermutation ? { sequences: ${JSON.stringify(SEQUENCES)} } : { sequence: [0, 1] }));`,
});
const RUN =
  "run --instances car6-x2-i00 car7-x2-i00 --replications 1 --work 20000 --solvers hybrid --plugin released.mjs --out both";

beforeAll(() => user.succeed(RUN));

test("a planner is told where a job passes, and what that gains", async () => {
  const { stdout } = await user.succeed(
    "solve shop.json --non-permutation --work 100 --timetable plan.csv --gantt plan.svg",
  );
  expect(unwrapped(stdout)).toMatch(
    /All is done after 12.*Passing, in 1 place, gains 2 \(14.3%\) on one job order.*\(14, optimal\) - Before Oil, B passes A/,
  );
  expect(user.read("plan.csv")).toContain("A,Oil,regular,7,11");
  expect(user.read("plan.svg")).toContain("B: 6 to 7");
  expect((await user.succeed("solve car1 --non-permutation")).stdout).toContain("No job passes another");
});

test("a solution has an order for each machine, which verify and the library take", async () => {
  const solution = await user.json("solve shop.json --non-permutation --work 100");
  expect([solution.sequence, solution.sequences]).toEqual([undefined, SEQUENCES]);
  user.write("solution.json", solution);
  expect((await user.succeed("verify shop.json solution.json --non-permutation")).stdout).toContain(
    "passing: makespan 12",
  );
  expect((await user.fsisp("verify shop.json solution.json --no-non-permutation")).status).toBe(1);
  expect((await solve(crossing, { nonPermutation: true, budget: { work: 100 } })).sequences).toEqual(SEQUENCES);
});

test.each([
  [{ sequences: SEQUENCES.slice(1) }, /4 lists/],
  [{ sequences: SEQUENCES.with(2, [1, 1]) }, /sequence 2 holds job 1 twice/],
  [{ sequences: SEQUENCES, makespan: 11 }, /takes 12/],
])("the checker refuses %j", (solution, reason) => {
  expect(checkSolution({ ...crossing, workers: [] }, 0, solution, { nonPermutation: true }).reason).toMatch(reason);
});

test("in the permutation problem, orders for each machine count for nothing", () => {
  const both = { sequence: [0, 1], sequences: SEQUENCES };
  expect(checkSolution({ ...crossing, workers: [] }, 0, both)).toEqual({ valid: true, makespan: 14 });
});

test.each(["solve car1 --solver bnb", "run --solvers P --out none", "bounds --solver bnb"])(
  "%s says that it cannot",
  async (line) => {
    expect(await user.fsisp(`${line} --non-permutation`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("keeps one job order"),
    });
  },
);

test("both problems share a folder, and the permutation optimum neither voids nor proves a run with passing", async () => {
  const before = user.records("both");
  await user.succeed(`${RUN} --non-permutation`);
  const records = user.records("both");
  expect(records.filter(({ nonPermutation }) => !nonPermutation)).toEqual(before);
  const ofHybrid = records.filter(
    ({ solver, instance, workers }) => `${solver} ${instance} ${workers}` === "hybrid car6-x2-i00 1",
  );
  expect(ofHybrid.map(({ status }) => status)).toEqual(["optimal", "feasible"]);
  expect(ofHybrid[1].makespan).toBeLessThan(ofHybrid[0].makespan);
  expect(records.at(-1).sequences).toHaveLength(7);
  expect(JSON.parse(user.read("both/manifest.json")).formatVersion).toBe(4);

  expect((await user.succeed("verify both")).stdout).toContain("All 16 runs passed");
  expect((await user.succeed("check --baseline both --strict")).stdout).toContain("Compared 16 of");
  expect((await user.succeed("check --baseline both --non-permutation")).stdout).toContain("Compared 8 of");
  const rows = async (...flags) =>
    (await user.json("compare both --candidate released", ...flags)).baselines[0].rows.map(({ row }) => row);
  expect(await rows()).toHaveLength(4);
  expect(await rows("--non-permutation")).toEqual(
    ["one worker", "two workers"].map((team) => `Carlier, f = 2, 0%, ${team}, passing`),
  );
  expect((await user.succeed("report both")).stdout).toContain("What passing gains");
});

test("a program is told the problem", async () => {
  const line =
    "run --instances shop.json --workers 0 --replications 1 --time-ms 50 --non-permutation --out program --external";
  await user.succeed(line, `mine=${node("program.cjs")}`);
  expect(user.records("program").map(({ solver, makespan }) => [solver, makespan])).toEqual([
    ["hybrid", 12],
    ["mine", 12],
  ]);
});

test("the integer model has an order for each machine", async () => {
  expect((await user.succeed("export-lp shop.json --non-permutation")).stdout).toMatch(
    /Binaries\s+P_1_1_2 P_2_1_2 P_3_1_2 P_4_1_2\s+End/,
  );
});

test("with one worker and f = 5, the one-machine bound gives the proof", async () => {
  const options = { workers: 1, nonPermutation: true, budget: { work: 1e6 } };
  expect((await solve(generateInstance("ta041-x5-i00"), options)).status).toBe("optimal");
});
