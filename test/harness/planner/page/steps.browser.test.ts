import { readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { readXlsx } from "hucre";
import { afterEach, beforeAll, expect, test } from "vitest";
import { generateInstance } from "../../../../instance-gen/benchmark.ts";
import { range } from "../../../../instance-gen/instance.ts";
import { ROOT, Workspace } from "../../../support/cli.ts";
import { downloaded, launchChromium, makespanIn, openPlanner, violationsOn } from "../../../support/planner-page.ts";

const WORKSHOP = join(ROOT, "docs/examples/workshop.csv");
const user = new Workspace({ "hard.json": generateInstance("ta051-x2-i10-w4") });
let [browser, planner] = [];

beforeAll(async () => {
  await user.succeed("page --out planner.html");
  browser = await launchChromium();
  return () => browser.close();
});

async function open(options) {
  planner = await openPlanner(browser, { file: user.at("planner.html"), ...options });
  return planner;
}

// Every test ends in another state of the page, and each of those must hold up.
afterEach(async () => {
  const { page, incidents } = planner;
  expect(incidents).toEqual([]);
  expect(await page.locator("body").innerText()).not.toMatch(/--[a-z]/);
  expect(await violationsOn(page)).toEqual([]);
  await page.context().close();
});

async function onePlaceEach(page) {
  for (const list of await page.getByLabel(/^Places at/).all()) await list.selectOption("1");
}

const commandLine = async (file, flags = "") => (await user.json(`solve --workers all ${flags}`.trim(), file)).makespan;

test("it is one small file, with one file input, whose policy stops any request", async () => {
  const { page, incidents, button } = await open();
  expect(statSync(user.at("planner.html")).size).toBeLessThan(3e6);
  expect(await page.locator("input[type=file]").count()).toBe(1);
  await page.evaluate(() => fetch("data:,").catch(() => {}));
  expect(incidents.splice(0).join()).toContain("Content Security Policy");
  await button("Solve").click();
  expect(await page.getByRole("alert").innerText()).toContain("Bring your shop first");
});

test("step 1: a shop comes from the example, the template, pasted cells or a dropped file", async () => {
  const { page, step, button, reading, bring, solve } = await open();
  await reading(() => button("Start from the example").click());
  const ofExample = makespanIn(await solve());
  const template = await downloaded(planner, "Download the template", user);
  expect(await commandLine(template)).toBe(ofExample);
  await bring(template);
  expect(await step(2).innerText()).toContain("template.xlsx has 3 jobs, 3 machines and 2 people");

  await page.getByText("Paste cells from a spreadsheet").click();
  await page.getByLabel("Copy the cells").fill("Job\tCut\tSew\nShirt\t2,5\t1\nSkirt\t1\t4\n");
  await reading(() => button("Read these cells").click());
  expect(makespanIn(await solve())).toBe(6);

  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.csv"));
      return transfer;
    },
    readFileSync(WORKSHOP, "utf8"),
  );
  await reading(() => page.dispatchEvent(".drop", "drop", { dataTransfer }));
  await planner.confirmOperators();
  expect(makespanIn(await solve())).toBe(await commandLine(WORKSHOP));
});

test("step 1: bad input gets its cause, and the last good shop stays", async () => {
  const { page, step, button, bring, solve } = await open();
  await bring(WORKSHOP);
  const before = makespanIn(await solve());
  truncateSync(user.write("huge.csv", ""), 65 * 2 ** 20);
  for (const [file, cause] of [
    [user.write("empty.csv", ""), "empty"],
    [user.write("broken.xlsx", "PK\x03\x04 and no more"), "workbook cannot be read"],
    [user.write("picture.csv", Buffer.from(readFileSync(join(ROOT, "docs/page.png")))), "not a text file"],
    [user.at("huge.csv"), "limit of 64 MB"],
  ]) {
    await page.setInputFiles("input[type=file]", file);
    await page.getByRole("alert").getByText(cause).waitFor();
    expect(await page.getByRole("alert").innerText()).toContain("workshop.csv stays");
  }
  await bring("typo.csv", "Job,Saw,Drill\nA,1,2\nB,3,4o\nC,5,6\n");
  expect(await page.locator(".marked").innerText()).toContain("4o");
  expect(await step(4).innerText()).toContain("typo.csv is not read yet, so this plans workshop.csv");
  expect(makespanIn(await solve())).toBe(before);
  await button("Go back to workshop.csv as it was read").click();
  expect(await step(2).innerText()).toContain("workshop.csv has 6 jobs");
});

const usesOf = (page, what) =>
  page.getByLabel(new RegExp(`^Use of ${what}`)).evaluateAll((lists) => lists.map(({ value }) => value));

test("step 2: the grid shows each use, the user can change it, and that outlasts a mended file", async () => {
  const { page, step, button, reading, bring, solve } = await open();
  await bring("shop.csv", "Job,Quantity,Saw,Priority,Drill\nA,2,4,7,1\nB,1,2,9,6\nC,3,5,8,2\nTotal,,11,,9\n");
  const use = (what, name) => reading(() => page.getByLabel(`Use of ${what}`).selectOption(name));
  expect(await usesOf(page, "column")).toEqual(["Job names", "Quantity", "Machine", "Still open", "Machine"]);
  await reading(() => button("The plan can do without it").click());
  expect(await usesOf(page, "row")).toEqual(["Header", "Job", "Job", "Job", "Left out"]);
  expect(makespanIn(await solve())).toBe(27);

  await use("column B", "Left out");
  await use("row 3", "Left out");
  expect(makespanIn(await solve())).toBe(10);
  await use("column D", "Machine");
  expect(makespanIn(await solve())).toBe(21);

  await bring("shop.csv", "Week 2\nJob,Saw,Priority,Drill,Quantity\nA,4,7,1,2\nC,5,8,3,3\nB,2,9,6,1\n");
  expect(await step(2).innerText()).toContain("Your answers on this file still hold");
  expect(await usesOf(page, "column")).toEqual(["Job names", "Machine", "Machine", "Machine", "Left out"]);
  expect(await usesOf(page, "row")).toEqual(["Left out", "Header", "Job", "Job", "Left out"]);
});

test("step 2: the header and a turned sheet can be corrected, by keyboard", async () => {
  const { page, step, reading, bring } = await open();
  await bring("turned.csv", "Plan,Week,By,Kim\nJob,A,A,B\nSaw,4,2,5\nBoxes,2,1,3\nDrill,1,6,2\n");
  await reading(() => page.getByLabel("Each row is a machine").click());
  await reading(() => page.getByLabel("Use of row 1").selectOption("No header"));
  await reading(() => page.getByLabel("Use of row 2").selectOption("Header"));
  await reading(() => page.getByLabel("Use of row 4").selectOption("Quantity"));
  await page.locator(".grid th").first().focus();
  for (const key of ["End", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await reading(() => page.keyboard.press("ArrowDown"));
  await page.keyboard.press("Escape");
  await page.keyboard.press("PageDown");
  expect(await page.locator(":focus").innerText()).toBe("2");
  expect(await step(2).innerText()).toMatch(/has 2 jobs, 2 machines.*multiplied by row "Boxes"/s);
});

test("step 2: a refusal is a question, with its cell marked", async () => {
  const { page, button, reading, bring, solve } = await open();
  const zeros = readFileSync(WORKSHOP, "utf8").replaceAll(",-", ",0");
  await bring("zeros.csv", zeros);
  expect(await page.getByRole("alert").innerText()).toContain('Cell C8: Ana has zeros in column "Saw"');
  await reading(() => button('0 means "cannot"').click());
  await planner.confirmOperators();
  expect(makespanIn(await solve())).toBe(await commandLine(WORKSHOP));
  await reading(() => button("Forget my answers").click());
  expect(await page.locator("tr:has(.marked) > *").allInnerTexts()).toEqual([
    "8",
    expect.any(String),
    "Shelf",
    "Ana",
    "⚠ 0",
    "11",
    "19",
    "16",
  ]);
});

test("step 3: each choice poses the problem that its flag does", async () => {
  const { page, bring, solve } = await open();
  await bring(WORKSHOP);
  await onePlaceEach(page);
  expect(makespanIn(await solve())).toBe(await commandLine(WORKSHOP, "--staffing separate"));
  await page.getByLabel("Machine of Ben").selectOption("stays at Saw");
  expect(await solve()).toContain("Ben at Saw.");
  await page.getByRole("checkbox", { name: "Ana", exact: true }).uncheck();
  await page.getByLabel(/^Jobs may pass/).check();
  const flags = "--use-workers Ben --fix Ben=Saw --non-permutation --staffing separate";
  expect(makespanIn(await solve())).toBe(await commandLine(WORKSHOP, flags));

  await page.getByRole("checkbox", { name: "Ana", exact: true }).check();
  for (const name of ["Ana", "Ben"]) await page.getByLabel(`Machine of ${name}`).selectOption("stays at Glue");
  await page.getByLabel(/^Jobs may pass/).uncheck();
  await planner.button("Solve").click();
  expect(await page.getByRole("alert").innerText()).toContain("Ana and Ben are to stay at Glue, which has 1 place");
  expect(await page.getByRole("status").innerText()).toContain("is out of date");
});

test.each([false, true])(
  "step 4: with the same seed and work, the schedule is that of solve (passing: %s)",
  async (passing) => {
    const { page, bring, solve } = await open({ hash: "#work=300000&seed=monday" });
    await bring(user.at("hard.json"));
    await page.getByLabel(/^Jobs may pass/).setChecked(passing);
    await solve();
    const ofPage = await downloaded(planner, "Download the workbook", user);
    await user.succeed(
      `solve hard.json --workers all --work 300000 --seed monday --timetable own-${passing}.xlsx${passing ? " --non-permutation" : ""}`,
    );
    const timetableIn = async (file) => (await readXlsx(readFileSync(file))).sheets[0].rows;
    expect(await timetableIn(ofPage)).toHaveLength(1001);
    expect(await timetableIn(ofPage)).toEqual(await timetableIn(user.at(`own-${passing}.xlsx`)));
  },
);

test("step 4: the page stays alive during a search, and Stop keeps the best plan", async () => {
  const { page, step, button, bring, answered } = await open();
  await bring(user.at("hard.json"));
  await page.getByLabel("Search for up to").selectOption("ten minutes");
  await button("Solve").click();
  const soFar = Number(/after (\d+)/.exec(await step(4).getByText("Best so far").innerText())[1]);
  expect(await page.getByRole("progressbar").count()).toBe(1);
  await button("Stop").press("Enter");
  const answer = await answered();
  expect(answer).toContain("The search was stopped");
  expect(makespanIn(answer)).toBeLessThanOrEqual(soFar);
  expect(await page.locator(":focus").innerText()).toContain("Use the answer");
  // Chromium lets a busy worker run on for a moment before it ends it.
  await expect.poll(() => page.workers(), { timeout: 10_000 }).toEqual([]);
});

test("step 5: two tries stand side by side, a job can be followed, and each person gets a list", async () => {
  const { page, step, reading, bring, solve } = await open();
  await bring(WORKSHOP);
  await reading(() => page.getByLabel("Plain numbers are").selectOption("minutes"));
  const first = makespanIn(await solve());
  await onePlaceEach(page);
  await page.getByLabel("Give the plan in clock times").check();
  await page.getByLabel("Work begins on").fill("2027-01-04");
  await page.getByLabel("at", { exact: true }).fill("11:00");
  const second = await solve();
  expect(second).toContain(`${Math.abs(makespanIn(second) - first)} min`);
  expect(second).toMatch(/of work: Mon .* 1[34]:\d\d/);
  const [left, right] = await Promise.all([0, 1].map((index) => page.getByRole("article").nth(index).boundingBox()));
  expect([right.y, right.x > left.x]).toEqual([left.y, true]);

  await page.getByLabel("Use plan 1").check();
  await planner.button("Go back to what plan 1 was made for").click();
  await page.getByLabel("Follow a job").selectOption("Table");
  expect(await step(5).locator("tbody td:first-child").allInnerTexts()).toEqual(["Saw", "Drill", "Glue", "Varnish"]);
  await expect
    .poll(() => page.locator(".followed title").allTextContents())
    .toEqual(Array(4).fill(expect.stringMatching(/^Table: /)));

  await page.emulateMedia({ media: "print" });
  const titles = await page.getByRole("heading").allInnerTexts();
  expect(titles.filter((title) => /^(Ana|Ben) at /.test(title))).toHaveLength(2);
  expect(titles).not.toContain("Who goes where?");
  await page.emulateMedia({ media: "screen" });
});

test("it can be used by keyboard alone, and fits a screen of 320 pixels", async () => {
  const { page, reading, answered } = await open({ viewport: { width: 320, height: 640 } });
  const tabTo = async (name) => {
    const isThere = () =>
      page.evaluate(
        (text) => document.activeElement.matches("button") && document.activeElement.textContent === text,
        name,
      );
    for (let presses = 0; presses < 90 && !(await isThere()); presses++) await page.keyboard.press("Tab");
  };
  await tabTo("Start from the example");
  await reading(() => page.keyboard.press("Enter"));
  await tabTo("Solve");
  await page.keyboard.press("Enter");
  expect(await answered()).toContain("no plan is faster");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test("names from a sheet stay text", async () => {
  const { page, bring, solve } = await open();
  const [job, worker, machine] = ["<img src=x>", "</svg><b id=bold>Ana", "<u>Saw</u>"];
  await bring("<i>.csv", `job,worker,${machine},Drill\n${job},,3,2\nB,,1,4\n${job},${worker},4,x\nB,${worker},2,x\n`);
  expect(await solve()).toContain(`${worker} at ${machine}.`);
  expect(await page.locator("img, #bold, u, i").count()).toBe(0);
});

test("of a large sheet only a part is drawn, with any cell that is at fault", async () => {
  const { page, step, bring, solve } = await open({ hash: "#work=20000" });
  const lines = [
    "Job,Saw,Drill,Glue",
    ...range(5000).map((job) => `J${job},${1 + (job % 7)},${1 + (job % 11)},${1 + (job % 13)}`),
  ];
  await bring("large.csv", lines.join("\n"));
  expect(await step(2).innerText()).toContain("300 of its 5,001 rows are shown");
  await solve();
  expect(await step(5).innerText()).toContain("too large for a chart");
  await bring("larger.csv", [...lines, "last,5,6,7"].join("\n"));
  expect(await page.getByRole("alert").innerText()).toContain("more jobs than the limit of 5000");
  expect(await page.locator(".marked").innerText()).toContain("last");
  await bring(WORKSHOP);
});
