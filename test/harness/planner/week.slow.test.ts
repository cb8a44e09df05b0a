import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "hucre";
import { expect, test } from "vitest";
import { readInstances, solve } from "../../../harness/library.ts";
import { range } from "../../../instance-gen/instance.ts";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { WEEK, weekWorkbook } from "../../support/week-workbook.ts";

const user = new Workspace();
let files = 0;
const week = async (...changes) => user.write(`week-${files++}.xlsx`, await weekWorkbook(...changes));
const answerOn = async (file, ...flags) => unwrapped((await user.succeed("solve", file, ...flags)).stdout);

// Ana sorts Nuts until 90 and Bolts until 240, her noon. Ben packs Nuts until 180, Pins until 225, and Bolts from 240 to 540.
test("the answer leads with what is late, and names who has no place", async () => {
  const file = await week();
  expect(await user.json("solve", file)).toMatchObject({
    status: "optimal",
    lateness: 120,
    makespan: 540,
    late: [0],
    staffing: [[0], [1]],
  });
  expect(await answerOn(file)).toMatch(
    /- 1 order is late, by 2 h of working time - Bolts is late by 2 h: due Mon 4 Jan, done Tue 5 Jan, 10:00 - At Sort: Ana - At Pack: Ben - Without a place: Cy.*not needed: Kai - All is done after 9 h of work: Tue 5 Jan, 10:00 - The bottleneck is Pack/,
  );
  expect(await solve(readInstances(file, { warn: () => {} })[0])).toMatchObject({ lateness: 120, makespan: 540 });
});

test.each([
  ["a rush order", [["Jobs", "D2", "yes"]], { lateness: 30 + 360 }],
  ["trays", [["Settings", "B5", 20]], { lateness: 0, makespan: 465 }],
  ["a second place", [["Stations", "B3", 2]], { staffing: [[0], [1, 2]] }],
  ["someone's days", [["Workers", "C2", "Tue-Fri"]], { staffing: [[1], [2]] }],
  [
    "a reserve who is needed",
    [
      ["Workers", "F3", "x"],
      ["Workers", "F4", "x"],
    ],
    { staffing: [[0], [3]] },
  ],
  [
    "finished orders",
    [
      ["Jobs", "E2", "pack"],
      ["Jobs", "E3", "Pack"],
    ],
    { lateness: 0, makespan: 45 },
  ],
  ["nothing left", range(3).map((job) => ["Jobs", `E${job + 2}`, "Pack"]), { makespan: 0, status: "optimal" }],
  [
    "due dates that the spreadsheet stores as dates",
    [
      ["Jobs", "C2", new Date("2027-01-04T00:00Z")],
      ["Jobs", "C3", new Date("2027-01-04T11:00Z")],
    ],
    { lateness: 120 },
  ],
  ["a due date before the start", [["Jobs", "C4", "2026-12-01"]], { lateness: 45 + 120 }],
  [
    "a station called Hours",
    [
      ["Jobs", "G1", "Hours (min)"],
      ["Workers", "F1", "Hours"],
      ["Stations", "A3", "Hours"],
    ],
    { lateness: 120 },
  ],
  [
    "a station called Due",
    [
      ["Jobs", "G1", "Due (min)"],
      ["Workers", "F1", "Due"],
      ["Stations", "A3", "Due"],
    ],
    { lateness: 120 },
  ],
])("the plan heeds %s, and verify agrees", async (_, changes, expected) => {
  const file = await week(...changes);
  const solution = await user.json("solve", file);
  expect(solution).toMatchObject(expected);
  expect((await user.succeed("verify", file, user.write(`${files}.json`, solution))).stdout).toContain(
    `lateness ${solution.lateness}.`,
  );
  expect(
    (await user.fsisp("verify", file, user.write(`${files}.json`, { ...solution, lateness: solution.lateness + 1 })))
      .status,
  ).toBe(1);
});

test.each([
  [[["Jobs", "C3", "soon"]], /"Jobs", line 3, column 3: expected a due date/],
  [[["Jobs", "C3", "1/5/2027"]], /line 3, column 3: .*either number may be the day/],
  [[["Jobs", "C3", 46391]], /line 3, column 3: .*lost its format/],
  [[["Jobs", "D3", "maybe"]], /line 3, column 4: expected yes or no/],
  [[["Jobs", "E3", "Glue"]], /line 3, column 5: there is no station "Glue"/],
  [[["Workers", "B2", "18:00-20:00"]], /"Workers", line 2, column 2: Ana never works in the shop's hours.*Change/],
  [[["Workers", "C2", "Sat"]], /line 2, column 3: Ana never works on the shop's days/],
  [[["Workers", "B1", "Part-time hours"]], /"Part-time hours" seems to say when people work/],
  [[["Stations", "B2", 0]], /"Stations", line 2, column 2: expected a whole number/],
  [[["Stations", "C1", "Operator?"]], /"Operator\?" is unknown here/],
  [[["Stations", "A3", "Packing"]], /no column for the station "Packing"/],
  [[["Settings", "A3", "Working time"]], /there is no setting "Working time"/],
  [[{ Settings: undefined }], /due dates, so the plan needs the date.*--start.*--ignore-columns @3/],
  [[{ Settings: [...WEEK.Settings, ["Format of this workbook", 2]] }], /format version 2/],
  [
    range(3).map((row) => ["Workers", `F${row + 3}`, "x"]),
    /Pack cannot be staffed.*give someone a factor for it, or say that it has a regular operator/,
  ],
])("%j is refused with its cause", async (changes, cause) => {
  expect(await user.fsisp("solve", await week(...changes))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
});

test("whoever knows only the makespan says what that leaves out", async () => {
  const file = await week(["Workers", "F2", 2]);
  expect((await user.succeed("solve --solver P --work 10", file)).stdout.replace(/\s+/g, " ")).toMatch(
    /Check: P knows only the makespan, so it leaves out due dates/,
  );
  expect((await user.succeed("run --solvers P --work 10 --replications 1 --out out --instances", file)).stderr).toMatch(
    /left out: due dates/,
  );
});

test.each([
  ["Priority", ["high", "low"], /knows no priorities/],
  ["Arrives", ["2027-01-05", "2027-01-06"], /"Arrives" is left out.*--due-column/],
  ["Shift", ["Mon-Wed", "Fri"], /own hours count only on a sheet Workers/],
  ["Urgent", ["", "yes"], /"Urgent" is left out.*knows only Quantity, Due, Rush/],
])("a column %s is not passed over in silence", async (header, [first, second], doubt) => {
  const file = user.write(`${header}.csv`, `Job,${header},Cut,Sew\nCoat,${first},3,2\nVest,${second},2,2\n`);
  expect(await answerOn(file)).toMatch(doubt);
});

const withColumn = (sheet, ...cells) => ({ [sheet]: WEEK[sheet].map((row, at) => [...row, cells[at] ?? null]) });

test.each([
  [withColumn("Jobs", "Status", "done", "open", "open"), 'column "Status"'],
  [withColumn("Jobs", "Release", 0, 200, 30), 'column "Release"'],
  [withColumn("Workers", "Holiday", "2027-01-05"), 'column "Holiday"'],
  [withColumn("Workers", "Absence", null, "ill"), 'column "Absence"'],
  [withColumn("Workers", "Shift", "late"), 'column "Shift"'],
  [{ Holidays: [["Date"], ["2027-01-05"]] }, 'sheet "Holidays"'],
])("nor is what a week's workbook has beyond the template: %#", async (change, what) => {
  expect(await answerOn(await week(change))).toMatch(new RegExp(`Check: [^-]*${what} is left out`));
});

test("a note or a customer's name raises no doubt", async () => {
  const file = await week(withColumn("Jobs", "Customer", "Acme", "Bix", "Acme"), withColumn("Workers", "Note", "new"));
  expect(await answerOn(file)).not.toContain("Check:");
});

test("a column of due dates counts in a CSV file, and a sheet's third worker is placed", async () => {
  const dues = user.write("dues.csv", "Job,Due date,Cut,Sew\nCoat,7,5,2\nVest,20,1,4\n");
  expect(await user.json("solve", dues)).toMatchObject({ sequence: [0, 1], lateness: 0, makespan: 11 });
  const rows = ["", "A", "B", "C"].flatMap((worker) => [`Coat,${worker},3,2`, `Vest,${worker},2,2`]);
  const team = await user.json("solve", user.write("team.csv", `Job,Worker,Cut,Sew\n${rows.join("\n")}`));
  expect([team.staffing.flat().length, team.status, team.lowerBound]).toEqual([3, "optimal", team.makespan]);
});

const flagsIn = (text) => text.split(" ").map((word) => word.replaceAll("'", ""));
const large = {
  Jobs: [
    WEEK.Jobs[0],
    ...range(30).map((job) => [
      `Order ${job}`,
      2 + (job % 2),
      10 * job,
      null,
      null,
      5 + ((job * 7) % 11),
      4 + ((job * 5) % 13),
    ]),
  ],
};

test.each([[[]], [[large]]])(
  "the change that helps most gives at least the plan that was promised",
  async (changes) => {
    const file = await week(...changes);
    const [, promised, flags] = /At worst, then, (.*?), and all is done .*? To plan it, add (.*?) - Sequence/.exec(
      await answerOn(file, "--work", "20000"),
    );
    const [, hours = 0, minutes = 0] = /by (?:(\d+) h)? ?(?:(\d+) min)?/.exec(promised) ?? [];
    const [before, after] = await Promise.all(
      [[], flagsIn(flags)].map((more) => user.json("solve --work 20000", file, ...more)),
    );
    expect(after.lateness).toBeLessThanOrEqual(60 * hours + Number(minutes) + 0.5);
    expect(after.lateness).toBeLessThan(before.lateness);
  },
);

test("the advice on separate machines holds where the file has a third worker", async () => {
  const workers = [
    [5, 30, 30],
    [30, 5, 30],
    [30, 30, 30],
  ].map((row) => ({ times: [row, row, row] }));
  const file = user.write("three.json", { regular: Array(3).fill([10, 10, 1]), workers });
  const [, makespan, flags] = /better than this plan, by \S+ (\d+),.*?\. (--.*?) gives that plan/.exec(
    await answerOn(file),
  );
  expect((await user.json("solve", file, ...flagsIn(flags))).makespan).toBe(Number(makespan));
});

test.each([
  ["a week", () => week(large)],
  ["a benchmark instance", () => "ta051-x2-i00"],
])("Ctrl-C on %s keeps the best plan", async (_, source) => {
  const solving = user.fsisp("solve --time-ms 600000 --timetable stopped.csv", await source());
  await sleep(6000);
  solving.child.kill("SIGINT");
  expect(await solving).toMatchObject({ status: 0, stdout: expect.stringContaining("The search was stopped") });
});

test("a written workbook comes back with its shop, its choices and its plan", async () => {
  const file = await week(large);
  const first = await user.json(
    "solve --work 5000 --tray 2 --add-person Pack --places Pack=2 --fix Ben=Pack --timetable saved.xlsx",
    file,
  );
  const again = await user.json("solve saved.xlsx --work 0.001");
  expect(again).toMatchObject({
    lateness: first.lateness,
    makespan: first.makespan,
    staffing: first.staffing,
    sequence: first.sequence,
  });
  expect(await answerOn("saved.xlsx", "--keep-places", "--work", "500")).toMatch(
    /Keeping everyone where they stood costs/,
  );
});

test("a user's text stays text in a workbook that Excel opens, and in CSV", async () => {
  const names = ["#N/A", "a;=1+1", "_x0041_", ...range(1500).map((job) => `An order with a rather long name ${job}`)];
  user.write(
    "odd.csv",
    `job,Oven 'B'*,Drill press\n${names.map((name, job) => `${name},${3 + (job % 7)},${9 - (job % 5)}`).join("\n")}`,
  );
  for (const ending of ["xlsx", "csv"]) await user.succeed(`solve odd.csv --work 10 --timetable plan.${ending}`);
  const bytes = readFileSync(user.at("plan.xlsx"));
  const parts = Object.entries(unzipSync(bytes))
    .map(([, part]) => strFromU8(part))
    .join();
  expect(parts).not.toContain('t="e"');
  expect(parts.match(/Print_Titles[^>]*>[^<]*/g).every((title) => />(?:'|&apos;)/.test(title))).toBe(true);
  const texts = (await readXlsx(bytes)).sheets.flatMap(({ rows }) => rows.flat().map(String));
  expect(texts).toEqual(expect.arrayContaining(names.slice(0, 3)));
  expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(32_768);
  for (const text of ["\na;'=1+1,", "\n'#N/A,"]) expect(user.read("plan.csv")).toContain(text);
});
