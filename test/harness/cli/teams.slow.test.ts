import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, unwrapped, Workspace } from "../../support/cli.ts";

const sheet = (rows) => `job,worker,Saw,Drill,Glue\n${rows.join("\n")}\n`;
const people = ["Ana,4,6,-", "Ben,25,-,2", "Cleo,-,3,3", "Dan,5,5,5"];
const rowsOf = (operators) => ["Shelf", "Stool", "Crate"].flatMap((job) => operators.map((row) => `${job},${row}`));

const user = new Workspace({
  "shop.csv": sheet(rowsOf([",3,2,2", ...people])),
  "centre.csv": sheet(rowsOf(people)),
  "old.mjs": "export default ({ instance }) => ({ machine: 0, sequence: instance.regular.map((_, job) => job) });",
  "new.ts": `import { createEvaluator, neh, teamShop } from "fsisp";
    export default (context) => neh(createEvaluator(teamShop(context), context.budget), context.budget).toSchedule();`,
  "program.mjs": `import { readFileSync } from "node:fs";
    const { instance, workers, staffingRule } = JSON.parse(readFileSync(0));
    if ("regular" in instance || workers !== 4 || staffingRule !== "any") process.exit(3);
    console.log(JSON.stringify({ staffing: [[0, 3], [2], [1]], assignments: [[0, 3, 0], null, null], sequence: [0, 1, 2] }));`,
});
const answer = async (...line) => unwrapped((await user.succeed(...line)).stdout);

test("solve names whom it leaves out, who gets no work, and whether separate machines are better", async () => {
  expect(await answer("solve shop.csv")).toContain("4 workers alone or in pairs");
  const text = await answer("solve shop.csv --workers 2");
  expect(text).toContain("Left out: the workers Cleo and Dan");
  expect(text).toContain("Not placed: Cleo and Dan. --workers all places everyone");
  expect(text).toContain("Busy, in percent of the makespan: Ana 75%, Ben 0%");
  expect(text).toContain("Check: Ben gets no work");
  expect(text).toContain("Separate machines are not better: 16, with Ana at Saw and Ben at Glue");
  const chosen = await answer("solve shop.csv --use-workers Ben Dan --machine Saw");
  expect(chosen).toContain("Not chosen: Ana and Cleo");
  expect(chosen).toMatch(/Separate machines are not better: 19/);
  expect((await user.succeed("solve shop.csv --workers 2 --json")).stderr).toContain("Not placed: Cleo and Dan");
});

test("a team's answer, timetable, chart and JSON agree, and verify takes it under its rule only", async () => {
  const flags = "shop.csv --workers all --fix Ben=Glue Dan=1";
  expect(await answer(`solve ${flags} --timetable plan.csv --gantt plan.svg`)).toContain(
    "proved optimal for the fixed places",
  );
  const solution = await user.json(`solve ${flags}`);
  expect(solution).toMatchObject({
    staffing: [[0, 3], [], [1, 2]],
    makespan: 12,
    assignments: [expect.any(Array), null, expect.any(Array)],
  });
  expect(solution).not.toHaveProperty("machine");
  expect(user.read("plan.csv")).toMatch(/,Glue,Ben,10,12/);
  for (const label of ["Saw: Ana", "Saw: Dan", "Glue: Ben"]) expect(user.read("plan.svg")).toContain(label);
  user.write("plan.json", solution);
  expect(await answer("verify shop.csv plan.json")).toContain("Valid with 4 workers alone or in pairs: makespan 12.");
  for (const rule of ["--staffing separate", "--workers 2"])
    expect((await user.fsisp(`verify shop.csv plan.json ${rule}`)).status).toBe(1);
});

test("a sheet without regular times is solved with everyone, and says so", async () => {
  const text = await answer("solve centre.csv");
  expect(text).toContain("4 workers alone or in pairs");
  expect(text).toContain("Check: no row has regular times");
});

test("plug-ins and programs get the team, and a released plug-in fails with the reason", async () => {
  const flags =
    "run --instances centre.csv --workers all --solvers hybrid --replications 1 --work 2000 --out own --plugin old.mjs new.ts";
  const example = join(ROOT, "docs/examples/my-solver.ts");
  expect((await user.fsisp(flags, example, "--external", "program=node program.mjs")).status).toBe(1);
  const records = Object.fromEntries(user.records("own").map((record) => [record.solver, record]));
  expect(records.old.message).toContain('this is a team, so it needs "staffing"');
  expect(records["my-solver"].message).toContain("but this is a team");
  expect([records.hybrid.makespan, records.program.makespan, records.new.status]).toEqual([15, 15, "feasible"]);
});

test("teams share a folder with the paper's problems, whose runs stay the same, and all commands read it", async () => {
  const flags = "--instances car[1-8]-x2-i10 --replications 2 --work 20000";
  await user.succeed(`run ${flags} --solvers P hybrid --workers 2 --out paper`);
  await user.succeed(`run ${flags} --solvers P hybrid bnb --workers 2 4 --staffing shared separate any --out all`);
  const runs = user.schedules("all");
  expect(runs.filter(({ staffingRule, solver }) => !staffingRule && solver !== "bnb")).toEqual(user.schedules("paper"));
  expect(runs.filter(({ workers }) => workers === 4).map(({ instance }) => instance)).toContain("car3-x2-i10-w4");
  expect(["paper", "all"].map((folder) => JSON.parse(user.read(`${folder}/manifest.json`)).formatVersion)).toEqual([
    4, 4,
  ]);
  expect(user.read("all/runs.csv")).toMatch(/staffingRule,staffing,assignments\r?\n/);
  expect(await answer("verify all")).toContain(`All ${runs.length} runs passed`);
  expect(await answer("report all")).toContain("4, separate");
  expect(await answer("check --baseline all --strict --concurrency 1")).toContain("identical");
  expect(await answer("compare all --candidate bnb --workers 4 --staffing any")).toContain(
    "4 workers alone or in pairs",
  );
  await user.succeed("merge paper all --out merged");
  expect(user.records("merged")).toHaveLength(runs.length);
});

test("the schedules do not depend on the threads", async () => {
  const line = "solve ta021-x5-i10 --workers 9 --non-permutation --work 1500000 --concurrency";
  const [{ elapsedMs, ...one }, two] = [await user.json(`${line} 1`), await user.json(`${line} 2`)];
  expect(two).toMatchObject(one);
});

test("the runs of 2014 are set against the published values, and a catalogue of them can be built and verified", async () => {
  await user.succeed("run --preset teams-2014 --instances het-ta031-x5-* --work 500000 --out het");
  expect(await answer("report het")).toContain(
    "Of 3 published values, our best schedules are below 0, equal to 3 and above 0",
  );
  await user.succeed("bounds --file own.json --instances het-ta031-x5-* --from het --work 1");
  expect(await answer("verify own.json")).toContain("3 of 3 schedules");
  user.write("own.json", user.read("own.json").replace('"makespan":7703', '"makespan":7702'));
  const { status, stdout } = await user.fsisp("verify own.json");
  expect([status, unwrapped(stdout)]).toEqual([1, expect.stringContaining("the schedule takes 7703")]);
});
