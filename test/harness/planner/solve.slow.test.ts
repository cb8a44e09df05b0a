import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import * as library from "../../../harness/library.ts";
import { loadHighs } from "../../../solvers/exact/milp.ts";
import { ROOT, Workspace } from "../../support/cli.ts";
import { example } from "../../support/instances.ts";
import { exhaustiveSearch } from "../../support/solve.ts";

const user = new Workspace({
  "shop.json": example,
  "workshop.csv": readFileSync(join(ROOT, "docs/examples/workshop.csv")),
});

test.each([
  [0, 11],
  [1, 12],
  [2, 11],
])("with %i workers, solve, verify and the exported model all give %i", async (workers, makespan) => {
  const { stdout } = await user.succeed(`solve shop.json --workers ${workers} --json`);
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", makespan, lowerBound: makespan });
  user.write("solution.json", stdout);
  expect((await user.succeed("verify shop.json solution.json")).stdout).toContain(`makespan ${makespan}.`);
  const model = await user.succeed(`export-lp shop.json --workers ${workers}`);
  expect((await loadHighs()).solve(model.stdout).ObjectiveValue).toBeCloseTo(makespan);
});

test("verify exits with 1 on an invalid solution", async () => {
  user.write("wrong.json", { machine: 3, sequence: [0, 1, 2, 3] });
  expect(await user.fsisp("verify shop.json wrong.json")).toMatchObject({
    status: 1,
    stdout: "Invalid: W1 cannot operate machine 3.\n",
  });
});

test("the answer ranks the machines as exhaustive search does, in the sheet's names", async () => {
  const [shop] = library.readInstances(user.at("workshop.csv"));
  const optimumOn = (machine) => {
    const times = shop.workers[0].times.map((row) => row.map((time, index) => (index === machine ? time : null)));
    return exhaustiveSearch({ ...shop, workers: [{ name: "Ana", times }] }, 1);
  };
  const ranking = [1, 2, 3]
    .map((machine) => [shop.machineNames[machine], optimumOn(machine)])
    .sort((a, b) => a[1] - b[1]);
  const { stdout } = await user.succeed("solve workshop.csv --workers 1");
  expect(stdout).toContain(`Machine for Ana: ${ranking[0][0]}`);
  expect(stdout).toContain(`Makespan: ${ranking[0][1]}, proved optimal`);
  expect(stdout).toContain(`without workers (${exhaustiveSearch(shop, 0)}, optimal)`);
  expect([...stdout.matchAll(/^(\w+) +([\d.]+) +\+/gm)].map(([, name, value]) => [name, Number(value)])).toEqual(
    ranking,
  );
  expect(stdout).toContain("Not operable: Saw.");

  const fixed = await user.succeed(`solve workshop.csv --workers 1 --machine ${ranking[1][0].toLowerCase()}`);
  expect(fixed.stdout).toContain(`Makespan: ${ranking[1][1]}, proved optimal for this machine`);
});

test("without a proof, the answer says how large the gap may be", async () => {
  const { stdout } = await user.succeed("solve ta051 --variation 2 --work 2000");
  expect(stdout).toMatch(/not proved optimal: the optimum is at least \d+, so at most [\d.]+%/);
});

test("the timetable keeps each job and each operator to one operation at a time", async () => {
  const { makespan } = JSON.parse((await user.succeed("solve workshop.csv --json --timetable plan.csv")).stdout);
  const rows = parse(user.read("plan.csv"), { columns: true, bom: true, cast: true });
  expect(rows).toHaveLength(6 * 4);
  expect(Math.max(...rows.map(({ end }) => end))).toBe(makespan);
  const clash = (a, b) => a.job === b.job || (a.machine === b.machine && a.worker === b.worker);
  expect(rows.filter((a, index) => rows.slice(0, index).some((b) => clash(a, b) && a.start < b.end))).toEqual([]);
});

test("names stay text in the chart and in the timetable", async () => {
  const names = {
    name: "<b>&</b>",
    jobNames: ["=1+1", "<script>x</script>", '"a"', "@b"],
    machineNames: ["</svg>", "b", "c", "d"],
  };
  user.write("names.json", { ...example, ...names });
  await user.succeed("solve names.json --timetable names.csv --gantt names.html");
  const { document } = parseHTML(user.read("names.html"));
  expect(document.querySelectorAll("script, b")).toHaveLength(0);
  expect(document.querySelector("svg").textContent).toMatch(/<\/svg>.*<script>x<\/script>/s);
  const jobs = parse(user.read("names.csv"), { columns: true, bom: true }).map(({ job }) => job);
  expect(new Set(jobs)).toEqual(new Set(["'=1+1", "<script>x</script>", '"a"', "'@b"]));
});

test("the library solves in the instance's unit, and keeps its exports", async () => {
  const tenths = { name: "tenths", regular: [[0.1, 0.2]], workers: [] };
  expect(await library.solve(tenths)).toMatchObject({ makespan: 0.3, status: "optimal", machine: null });
  await expect(library.solve(tenths, { workers: 1 })).rejects.toThrow(library.InputError);
  expect(Object.keys(library).sort().join(" ")).toBe(
    "Budget InputError IteratedGreedy Random Sequence checkSolution createEvaluator drawWorkers generateInstance localSearch neh readInstances shopsOf solve teamShop",
  );
});
