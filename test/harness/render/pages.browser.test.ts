import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { ROOT, Workspace } from "../../support/cli.ts";
import { launchChromium } from "../../support/planner-page.ts";

const user = new Workspace();
const PAPER_TABLES = ["carlier-one-worker", "carlier-two-workers", "taillard-f2", "taillard-f5"];
let browser;

beforeAll(async () => {
  await user.succeed("compare --candidate hybrid --out .", join(ROOT, "results/baseline"));
  await user.succeed("compare --out ranking", join(ROOT, "results/baseline"));
  await user.succeed("report --out report", join(ROOT, "results/full"));
  browser = await launchChromium();
  return () => browser.close();
});

const ofEach = (name) => [`${name}-one-worker`, `${name}-two-workers`];

test.each([
  {
    name: "report",
    file: user.at("report/report.html"),
    tables: [...PAPER_TABLES, "verdict", "band-counts", "bands-by-effort", "effort-claims", "solvers"],
    figures: ["bands", "effort", "cost", ...ofEach("convergence"), "gap", "gantt"],
  },
  {
    name: "second report",
    file: user.at("report/beyond.html"),
    tables: [
      ...PAPER_TABLES.map((id) => `${id}-others`),
      "arpd",
      "passing",
      "teams-2014",
      "team-cost",
      "catalogue-counts",
    ],
    figures: ["passing-gains", "team-cost-plot"],
  },
  {
    name: "comparison",
    file: user.at("compare.html"),
    tables: [
      ...["tests", "tests-by-problem", "costs", "means-one-worker", "spread-one-worker", "means-two-workers"],
      ...["spread-two-workers", "time-to-target", "tests-by-size", "arpd", "solvers", ...ofEach("makespans")],
    ],
    figures: ["convergence", "profile", "time-to-target"].flatMap(ofEach),
  },
])("the $name is complete, silent and self-contained, and fits a phone", async ({ file, tables, figures }) => {
  const page = await browser.newPage({ viewport: { width: 375, height: 700 }, offline: true });
  const [requests, messages] = [[], []];
  page.on("request", (request) => requests.push(request.url()));
  page.on("console", (message) => messages.push(message.text()));
  page.on("pageerror", (error) => messages.push(error.message));
  await page.goto(pathToFileURL(file).href);

  const idsOf = (selector) => page.locator(selector).evaluateAll((elements) => elements.map(({ id }) => id));
  expect(await idsOf("table:has(tbody td)")).toEqual(tables);
  expect(await idsOf("figure:has(svg[aria-label] path)")).toEqual(figures);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await page.keyboard.press("Tab");
  expect(await page.locator(":focus-visible").count()).toBe(1);
  const frames = page.locator(".scroll");
  const wide = frames.nth(await frames.evaluateAll((all) => all.findIndex((one) => one.scrollWidth > one.clientWidth)));
  await wide.press("ArrowRight");
  await expect.poll(() => wide.evaluate((frame) => frame.scrollLeft), { timeout: 10_000 }).toBeGreaterThan(0);

  expect({ requests, messages }).toEqual({ requests: [pathToFileURL(file).href], messages: [] });
  expect(statSync(file).size).toBeLessThan(3e6);
});

test("the report shows the first of the paper's tables on a laptop's first screen", async () => {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(pathToFileURL(user.at("report/report.html")).href);
  const { y, height } = await page.locator("#carlier-one-worker").boundingBox();
  expect(y + height).toBeLessThan(720);
});

test("no table of a comparison is cut off on a laptop's screen", async () => {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
  await page.goto(pathToFileURL(user.at("compare.html")).href);
  const hidden = await page
    .locator(".scroll")
    .evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth));
  expect(new Set(hidden)).toEqual(new Set([0]));
});

test("the critical-difference diagram draws each solver at its mean rank", async () => {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(user.at("ranking/compare.html")).href);
  const lines = await page
    .locator("#critical-difference line")
    .evaluateAll((all) => all.map(({ x1, x2, y1, y2 }) => [x1, x2, y1, y2].map(({ baseVal }) => baseVal.value)));
  const xs = lines.filter(([x1, x2, y1, y2]) => x1 === x2 && Math.abs(y2 - y1) > 10).map(([x]) => x);
  const ranks = parse(user.read("ranking/ranking.csv"), { columns: true }).map((row) => Number(row["mean rank"]));
  const scaled = (values) => values.map((value) => (value - values[0]) / (values.at(-1) - values[0]));
  expect(scaled(xs)).toEqual(scaled(ranks).map((share) => expect.closeTo(share, 2)));
});
