import { afterEach, expect, test, vi } from "vitest";
import {
  Budget,
  checkSolution,
  createEvaluator,
  drawWorkers,
  generateInstance,
  IteratedGreedy,
  neh,
  Random,
  readInstances,
  shopsOf,
  solve,
} from "../../../harness/library.ts";
import { Workspace } from "../../support/cli.ts";

const instance = generateInstance("car7-x2-i00");
const budget = { work: 50 };
afterEach(() => vi.restoreAllMocks());

async function warningsOf(action) {
  const warnings = [];
  vi.spyOn(process, "emitWarning").mockImplementation((message) => warnings.push(message));
  await action();
  return warnings;
}

test("an unknown option is ignored with one warning, however often it is passed", async () => {
  const warnings = await warningsOf(async () => {
    const { sequence } = await solve(instance, { budget });
    for (const nonpermutation of [true, true])
      expect(await solve(instance, { budget, nonpermutation })).toMatchObject({ sequence });
    drawWorkers(instance, { variation: 2, incompatibility: 0, count: 4 });
    readInstances(new Workspace({ "shop.json": instance }).at("shop.json"), { ignoreColumn: ["Sum"] });
    checkSolution(instance, 2, {}, { staffing: "separate" });
  });
  expect(warnings.map((warning) => warning.split(". ")[0])).toEqual([
    'solve() ignores the option "nonpermutation"',
    'drawWorkers() ignores the option "count"',
    'readInstances() ignores the option "ignoreColumn"',
    'checkSolution() ignores the option "staffing"',
  ]);
  expect(warnings[0]).toContain("nonPermutation");
});

test("known options and absent ones give no warning", async () => {
  const options = {
    workers: 1,
    staffing: "shared",
    solver: "hybrid",
    seed: "a",
    machine: 0,
    fixed: {},
    concurrency: 1,
  };
  const calls = async () => {
    await solve(instance, { ...options, budget, nonPermutation: true, other: undefined });
    drawWorkers(instance, { variation: 2, incompatibility: 0, seed: "a", workers: 3 });
    checkSolution(instance, 2, {}, { workers: 2, nonPermutation: true, staffingRule: "separate" });
  };
  expect(await warningsOf(calls)).toEqual([]);
});

test("a misspelt key of an instance is warned of, and a text for nonPermutation is refused", async () => {
  expect(await warningsOf(() => solve({ regular: instance.regular, worker: instance.workers }, { budget }))).toEqual([
    'instance: the key "worker" is ignored. Did you mean "workers"?',
  ]);
  await expect(solve(instance, { budget, nonPermutation: "false" })).rejects.toThrow("true or false");
});

test("what a reader leaves out goes to `warn`, or else to Node's warnings", async () => {
  const file = new Workspace({ "shop.csv": "Job,Saw,Drill\nA,3,4\nB,5,2\nC,1,7\nTotal,9,13\n" }).at("shop.csv");
  const heard = [];
  expect(await warningsOf(() => readInstances(file, { warn: (message) => heard.push(message) }))).toEqual([]);
  expect(heard.join()).toContain("Total");
  expect(await warningsOf(() => readInstances(file))).toEqual(heard);
});

test.each([
  [{ machine: "2" }, 'a machine is a number from 0 to 6, not "2".'],
  [{ machine: 7 }, "a machine is a number from 0 to 6, not 7."],
  [{ fixed: { 0: "M3" } }, 'a machine is a number from 0 to 6, not "M3".'],
  [{ fixed: { W1: 2 } }, 'in fixed, a worker is a number from 0, not "W1".'],
])("%j is refused with its cause", async (options, message) => {
  await expect(solve(instance, { budget, ...options })).rejects.toThrow(message);
});

test("a wrong rule or count of workers gets no verdict", async () => {
  const paired = await solve(instance, { workers: 2, staffing: "any", fixed: { 0: 1, 1: 1 }, budget });
  expect(checkSolution(instance, 2, paired, { staffingRule: "any" }).valid).toBe(true);
  expect(checkSolution(instance, 2, paired, { staffingRule: "separate" }).valid).toBe(false);
  for (const staffingRule of ["seperate", "shared"])
    expect(() => checkSolution(instance, 2, paired, { staffingRule })).toThrow(`not "${staffingRule}"`);
  for (const workers of ["all", 1.5, -1, undefined])
    expect(() => checkSolution(instance, workers, paired)).toThrow("needs the number of workers");
});

test("a budget with a misspelt limit is refused, since it would never end", () => {
  expect(() => Budget.start({ time: 5 })).toThrow("a budget has timeMs or work, not time.");
  expect(Budget.start().exhausted()).toBe(false);
});

test("the IGA tells of parameters that are missing or unknown", async () => {
  const igaWith = (options) => {
    const unlimited = Budget.start();
    const evaluator = createEvaluator(shopsOf({ instance, workers: 1 })[0], unlimited);
    return new IteratedGreedy(neh(evaluator, unlimited), evaluator, new Random(1), options);
  };
  expect(await warningsOf(() => [undefined, { d: 2, alpha: 0, localSearch: false }].map(igaWith))).toEqual([]);
  expect(await warningsOf(() => igaWith({ d: 2, alpha: 0, localSearch: true, temperature: 1 }))).toEqual([
    expect.stringContaining('ignores the option "temperature"'),
  ]);
  expect(() => igaWith({ d: 2, localSearch: true })).toThrow("needs alpha");
  expect(() => igaWith({})).toThrow("needs d");
});
