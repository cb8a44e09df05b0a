import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { namesMatching } from "../../harness/experiment/plan/patterns.ts";
import { catalogueFile, loadCatalogue } from "../../harness/experiment/store/catalogue.ts";
import { checkSolution, drawWorkers, generateInstance, solve, teamShop } from "../../harness/library.ts";
import { NAMES_2014 } from "../../instance-gen/benchmark.ts";
import { nameIn2014, published2014 } from "../../instance-gen/published-2014.ts";
import { ROOT, unwrapped } from "../support/cli.ts";

const worker = (name, ...times) => ({ name, times: [times, times] });
const line = {
  name: "line",
  regular: [
    [1, 1, 1],
    [1, 1, 1],
  ],
  machineNames: ["Saw", "Drill", "Glue"],
  workers: [worker("Ana", 4, 2, null), worker("Ben", 6, null, null), worker("Cleo", 3, null, 5)],
};
const plan = { staffing: [[0, 1], [], [2]], assignments: [[1, 0], null, null], sequence: [1, 0] };

test("the checker times a team as one does on paper", () => {
  // Job 1 leaves the saw at 4 and the drill at 5, job 0 at 6 and 7. The gluing then takes twice 5.
  expect(checkSolution(line, 3, plan)).toEqual({ valid: true, makespan: 15 });
});

test.each([
  ["the paper's form", { machine: 0, sequence: [0, 1] }, /this is a team, so it needs "staffing"/],
  ["a worker left out", { ...plan, staffing: [[0, 1], [], []] }, /Cleo stands at no machine/],
  ["a worker twice", { ...plan, staffing: [[0, 1], [0], [2]] }, /Ana is placed twice/],
  ["three at a machine", { ...plan, staffing: [[0, 1, 2], [], []] }, /3 workers/],
  ["a barred machine", { ...plan, staffing: [[0, 1], [2], []] }, /Cleo cannot operate/],
  ["an unknown worker", { ...plan, staffing: [[0, 1], [3], [2]] }, /holds 3/],
  ["too few machines", { ...plan, staffing: [[0, 1], [2]] }, /3 lists/],
  ["a pair without a split", { ...plan, assignments: undefined }, /assignment 0 must/],
  ["a stranger in a split", { ...plan, assignments: [[1, 2], null, null] }, /assignment 0 must/],
  ["a split at a regular machine", { ...plan, assignments: [[1, 0], [0, 0], null] }, /assignment 1 must/],
  ["a wrong makespan", { ...plan, makespan: 14 }, /takes 15/],
])("it refuses %s", (_, solution, reason) => {
  expect(checkSolution(line, 3, solution).reason).toMatch(reason);
});

test("it holds a schedule to its rule, and a staffing changes nothing in the paper's problems", () => {
  expect(checkSolution(line, 3, plan, { staffingRule: "separate" }).reason).toMatch(/separate forbids/);
  expect(checkSolution({ ...line, regular: undefined }, 3, plan).reason).toMatch(/machine 1 has no worker/);
  expect(checkSolution(line, 1, { machine: 0, sequence: [0, 1], staffing: [[], [0], []] }).makespan).toBe(10);
});

test.each([
  [
    line,
    { workers: 3, staffing: "separate", fixed: { 0: 0 } },
    /Ana and Ben can go only to Saw, which has room for 1 worker/,
  ],
  [line, { workers: 3, fixed: { 0: 0, 2: 0 } }, /Ana, Ben and Cleo can go only to Saw, which has room for 2/],
  [line, { workers: 3, fixed: { 1: 2 } }, /Ben cannot operate Glue/],
  [line, { fixed: { 2: 0 } }, /Cleo is fixed to a machine, but is not among the 2 placed/],
  [line, { fixed: { 0: 1, 1: 0 } }, /fixed to two/],
  [line, { workers: 3, staffing: "shared" }, /at most two workers share/],
  [line, { workers: 4 }, /times for 3 worker/],
  [line, { workers: 3, solver: "milp" }, /milp puts all workers at one machine \(hybrid, bnb and cp-sat take a team\)/],
  [line, { workers: 3, solver: "bnb", nonPermutation: true }, /one job order/],
  [{ ...line, regular: undefined }, { workers: 2 }, /nobody can operate Glue. --workers all takes the others too/],
  [{ ...line, regular: undefined }, { workers: 0 }, /no regular times/],
  [{ workers: [worker("Ana", 1, 1), worker("Ben", null, null)] }, {}, /only Ana can operate M1 and M2/],
  [{ ...line, workers: [worker("Ana", null, null, null)] }, { workers: "all" }, /Ana can operate no machine/],
])("solve names what is in the way, case %#", async (instance, options, message) => {
  await expect(solve(instance, options)).rejects.toThrow(message);
});

test("a line without regular times takes everyone, and a fixed worker stays", async () => {
  expect(await solve({ ...line, regular: undefined })).toMatchObject({
    staffing: [[1], [0], [2]],
    makespan: 19,
    status: "optimal",
  });
  expect((await solve(line, { workers: "all", fixed: { 2: 2 } })).staffing[2]).toEqual([2]);
});

test("a plug-in gets a shop only under a staffing that the rule allows", () => {
  const problem = { instance: line, workers: 3, staffingRule: "separate" };
  expect(teamShop(problem).staffing).toEqual([[1], [0], [2]]);
  expect(() => teamShop(problem, plan.staffing)).toThrow("does not allow");
});

test("a larger draw begins with the smaller one, under a name of its own", () => {
  const [two, four, six] = ["", "-w4", "-w6"].map((ending) => generateInstance(`ta011-x5-i20${ending}`));
  expect([six.workers.slice(0, 2), six.workers.slice(0, 4)]).toEqual([two.workers, four.workers]);
  expect(drawWorkers(generateInstance("ta011"), { variation: 5, incompatibility: 20, workers: 6 })).toEqual(six);
});

test.each([
  ["het-ta001-x2-i20", 32_515, 4, [83, 99, 62, 93, null]],
  ["het-ta017-x5-i10", 252_202, 10, [229, 177, 213, 81, 241]],
  ["het-ta060-x5-i20", 2_428_159, 80, [4, 7, null, 16, 15]],
])("%s has the times of the published file", (name, sum, barred, firstTimes) => {
  const { workers } = generateInstance(name);
  expect(workers.flatMap(({ times }) => times.flat()).reduce((a, b) => a + b)).toBe(sum);
  expect(workers.flatMap(({ times }) => times[0]).filter((time) => time === null)).toHaveLength(barred);
  expect(workers.slice(0, 5).map(({ times }) => times[0][0])).toEqual(firstTimes);
});

test("only a pattern that starts with het matches those of 2014", () => {
  expect(["het*", "het-ta00?-x2-*", "*", "*het*"].map((pattern) => namesMatching(pattern).length)).toEqual([
    360, 27, 408, 0,
  ]);
});

test("the catalogue has a valid schedule for each of them, and the README counts it right", () => {
  const instances = NAMES_2014.map((name) => generateInstance(name));
  expect(instances.map(nameIn2014)).toEqual(NAMES_2014);
  const { entries } = loadCatalogue(instances, [catalogueFile({ staffingRule: "separate" })]);
  expect(entries.map(({ instance }) => instance)).toEqual(NAMES_2014);
  expect(entries.filter(({ instance, lowerBound }) => lowerBound > published2014(instance))).toEqual([]);
  const below = entries.filter(({ instance, makespan }) => makespan < published2014(instance)).length;
  expect(unwrapped(readFileSync(join(ROOT, "README.md"), "utf8"))).toContain(`${below} of the 360`);
});
