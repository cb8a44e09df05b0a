import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readXlsx } from "hucre";
import { afterEach, beforeAll, expect, test } from "vitest";
import { range } from "../../../../instance-gen/instance.ts";
import { ROOT, Workspace } from "../../../support/cli.ts";
import {
  downloaded,
  launchChromium,
  launchFirefox,
  makespanIn,
  openPlanner,
  violationsOn,
} from "../../../support/planner-page.ts";
import { WEEK, weekWorkbook } from "../../../support/week-workbook.ts";

const user = new Workspace();
const LARGE = {
  Jobs: [
    WEEK.Jobs[0],
    ...range(24).map((job) => [
      `Order ${job}`,
      4 + (job % 3),
      `2027-01-0${4 + (job % 3)}`,
      null,
      null,
      5 + ((job * 7) % 11),
      4 + ((job * 5) % 13),
    ]),
  ],
  Stations: [WEEK.Stations[0], ["Sort", 2, "no"], ["Pack", 2, "no"]],
};
let [browser, planner] = [];

beforeAll(async () => {
  user.write("small.xlsx", await weekWorkbook());
  user.write("large.xlsx", await weekWorkbook(LARGE));
  browser = await launchChromium();
  return () => browser.close();
});

async function open(file, options) {
  planner = await openPlanner(browser, { hash: "#work=20000", ...options });
  await planner.bringOnly(file);
  return planner;
}

afterEach(async () => {
  if (!planner) return;
  const { page, incidents } = planner;
  expect([incidents, await violationsOn(page)]).toEqual([[], []]);
  expect(await page.locator("body").innerText()).not.toMatch(/--[a-z]/);
  await page.context().close();
  planner = undefined;
});

const timetableIn = async (file) => (await readXlsx(readFileSync(file))).sheets[0].rows;
const withoutTitle = (answer) => /: (.*?\d\d:\d\d)\./.exec(answer)[1];

test("Monday is planned as solve plans it and saved, and Tuesday is planned from that file, by keyboard", async () => {
  const { page, step, button, bringOnly, answered, solve } = await open(user.at("large.xlsx"));
  const monday = await solve();
  const saved = await downloaded(planner, "Download the workbook", user);
  await user.succeed("solve large.xlsx --work 20000 --json --timetable own.xlsx");
  expect(await timetableIn(saved)).toEqual(await timetableIn(user.at("own.xlsx")));
  const places = await step(5).locator(".places").innerText();

  execFileSync(
    "soffice",
    [
      "--headless",
      `-env:UserInstallation=${pathToFileURL(user.at("profile"))}`,
      "--convert-to",
      "xlsx",
      "--outdir",
      user.at("again"),
      saved,
    ],
    { stdio: "ignore" },
  );
  await page.reload();
  await bringOnly(user.at("again/plan-1.xlsx"));
  expect(withoutTitle(await answered())).toBe(withoutTitle(monday));
  expect(await step(5).locator(".places").innerText()).toBe(places);

  const press = async (control, ...keys) => {
    const element = await control.elementHandle();
    for (
      let presses = 0;
      presses < 200 && !(await element.evaluate((one) => one === document.activeElement));
      presses++
    )
      await page.keyboard.press("Tab");
    for (const key of keys) await page.keyboard.press(key);
  };
  await press(page.getByRole("checkbox", { name: "Cy", exact: true }), "Space");
  await press(page.getByText(/^Rush orders \(/), "Enter");
  await press(page.getByLabel("Order 0 is done up to"), "End");
  await press(page.getByLabel("Rush: Order 20"), "Space");
  await press(page.getByLabel("Work begins on"), "Tab", "ArrowUp");
  await press(page.getByLabel("Keep everyone where they were"), "Space");
  expect(await step(5).innerText()).toMatch(
    /is out of date.*Cy is away.*Order 0 is done up to Pack.*Order 20 is a rush order.*Work begins 2027-01-05 08:00/s,
  );
  expect([await button("Download the workbook").count(), await violationsOn(page)]).toEqual([0, []]);
  await press(button("Solve again"), "Enter");
  await page
    .getByRole("status")
    .getByText(/^Plan 2/)
    .waitFor();
  expect(await step(5).innerText()).toMatch(/Not in: Cy.*Keeping everyone where they stood costs/s);
  const tuesday = await downloaded(planner, "Download the workbook", user);
  const [, first] = await timetableIn(tuesday);
  expect([first[0], first[5]]).toEqual(["Order 20", "Tue 5 Jan, 08:00"]);
  const { stdout } = await user.succeed("solve --work 1", tuesday);
  expect(stdout).toMatch(/Not in: Cy.*Keeping everyone.*Sequence: Order 20.*Done already: Order 0/s);
});

test("no regular operator is assumed, and choices outlast a mended sheet", async () => {
  const text = readFileSync(join(ROOT, "docs/examples/workshop.csv"), "utf8");
  const { page, step, button, bringOnly, answered } = await open(user.write("shop.csv", text));
  await page.getByLabel("Machine of Ben").selectOption("stays at Saw");
  await button("Solve").click();
  expect(await page.getByRole("alert").innerText()).toContain("be staffed");
  await button("Yes, each has a regular operator").click();
  expect(await answered()).toContain("Ben at Saw");
  await bringOnly("shop.csv", text);
  expect(await step(5).innerText()).not.toContain("out of date");
  await bringOnly("shop.csv", text.replace("Shelf,,12", "Shelf,,14"));
  expect(await step(5).innerText()).toContain("shop.csv has changed");
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("body").innerText()).toMatch(/^Plan 1.*is out of date.{0,80}$/s);
  await page.emulateMedia({ media: "screen" });
  await button("Solve again").click();
  await page
    .getByRole("status")
    .getByText(/^Plan 2.*Ben at Saw/)
    .waitFor();
});

test("the template takes fixed places, a second press on Solve counts, and a reload warns until the plan is saved", async () => {
  await user.succeed("template template.xlsx");
  const { page, button, bringOnly, solve } = await open(user.at("template.xlsx"), { hash: "" });
  await page.getByLabel("Machine of Ana").selectOption("stays at Drill");
  await page.getByLabel("Machine of Ben").selectOption("stays at Saw");
  expect(makespanIn(await solve())).toBe(117);
  const warns = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await expect.poll(warns).toBe(true);
  await downloaded(planner, "Download the workbook", user);
  await expect.poll(warns).toBe(false);

  await page.reload();
  await bringOnly(user.at("large.xlsx"));
  await page.getByLabel("Search for up to").selectOption("ten minutes");
  await button("Solve").click();
  await page.getByText("Best so far").waitFor();
  await page.getByLabel("Search for up to").selectOption("a few seconds");
  await page.getByRole("checkbox", { name: "Cy", exact: true }).uncheck();
  expect(await solve()).toMatch(/^Plan 1/);
  expect(await page.getByRole("article").innerText()).toContain("Not in: Cy");
});

test("at a zoom of 200% the answer comes into view, and the advised change can be tried", async () => {
  const { page, button, solve } = await open(user.at("small.xlsx"), { viewport: { width: 640, height: 360 } });
  expect(await solve()).toContain("1 order is late, by 2 h");
  await expect.poll(async () => (await page.getByRole("status").boundingBox()).y).toBeLessThan(120);
  await button("Try the change that helps most").click();
  await page
    .getByRole("status")
    .getByText(/^Plan 2.*No order is late.*2 h less lateness than plan 1/)
    .waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(640);
});

test.each([
  ["English", "Monday, 4 January 2027"],
  ["Español", "lunes, 4 de enero de 2027"],
  ["Português", "segunda-feira, 4 de janeiro de 2027"],
  ["Deutsch", "Montag, 4. Januar 2027"],
  ["Français", "lundi 4 janvier 2027"],
])("in %s, every page of the cards has its person's name", async (language, date) => {
  const short = {
    Jobs: [WEEK.Jobs[0], ...range(30).map((job) => [`A long name for order ${job}`, 7, null, null, null, 1, 2])],
  };
  const { page, button, solve } = await open(user.write("short.xlsx", await weekWorkbook(short)));
  await solve();
  await page.evaluate(() => Object.assign(window, { print: () => {} }) && undefined);
  await page.getByLabel("Language of the cards").selectOption(language);
  await button("Print a card for each person and day").click();
  await page.pdf({ path: user.at("cards.pdf"), format: "Letter" });
  const pages = execFileSync("pdftotext", ["-layout", user.at("cards.pdf"), "-"], { encoding: "utf8" })
    .split("\f")
    .slice(0, -1);
  expect(pages.length).toBeGreaterThan(6);
  expect(pages.filter((text) => !/^\s*(Ana|Ben)\n/.test(text))).toEqual([]);
  expect(pages[0].replace(/\s+/g, " ")).toMatch(
    new RegExp(`Ana ${date.replace(",", ",?")} .*Sort .* 1 A long.* 7 08:00 08:11`),
  );
});

test("the main path works in Firefox, and gives the same week", async () => {
  const firefox = await launchFirefox(user.path);
  try {
    const page = await firefox.newPage();
    await page.goto(`${pathToFileURL(join(ROOT, "dist/planner.html"))}#work=20000`);
    const shown = (text) =>
      page.waitForFunction((wanted) => document.querySelector("main").textContent.includes(wanted), {}, text);
    const click = (tag, text) =>
      page.$$eval(tag, (all, wanted) => all.find((one) => one.textContent === wanted).click(), text);
    await (await page.$("input[type=file]")).uploadFile(user.at("large.xlsx"));
    await shown("Who is in?");
    await click("label", "Cy");
    await shown("is away");
    await click("button", "Solve");
    await shown("Plan 1, for");
    const { endsAt, late } = await user.json("solve large.xlsx --work 20000 --use-workers Ana Ben Kai");
    expect(await page.$eval("[role=status]", (status) => status.textContent)).toMatch(
      new RegExp(`${late.length} orders are late.*${endsAt}`),
    );
    await click("button", "Download the workbook");
    await shown("is in your downloads");
  } finally {
    await firefox.close();
  }
});
