import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { ROOT, Workspace } from "../support/cli.ts";

const user = new Workspace();
let browser;

beforeAll(async () => {
  await user.succeed("compare --candidate hybrid --out .", join(ROOT, "results/baseline"));
  const installed = () => execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? installed() });
  return () => browser.close();
});

test.each([
  {
    name: "report",
    file: join(ROOT, "reports/report.html"),
    tables: [
      "carlier-one-worker",
      "carlier-two-workers",
      "taillard-f2",
      "taillard-f5",
      "outside-bands",
      "budgets",
      "solvers",
    ],
    figures: ["bands", "cost", "convergence-1", "convergence-2", "gap", "gantt"],
  },
  {
    name: "comparison",
    file: user.at("compare.html"),
    tables: ["overall", "rows-1", "rows-2", "rows-3", "rows-4", "solvers"],
    figures: ["profile", "convergence-1", "convergence-2"],
  },
])("the $name is complete, silent and self-contained, and fits a phone", async ({ file, tables, figures }) => {
  const page = await browser.newPage({ viewport: { width: 375, height: 700 }, offline: true });
  const [requests, messages] = [[], []];
  page.on("request", (request) => requests.push(request.url()));
  page.on("console", (message) => messages.push(message.text()));
  page.on("pageerror", (error) => messages.push(error.message));
  await page.goto(pathToFileURL(file).href);

  const idsOf = (selector) => page.locator(selector).evaluateAll((elements) => elements.map(({ id }) => id));
  expect(await page.locator("h2").first().textContent()).toBe("Verdict");
  expect(await idsOf("table:has(tbody td)")).toEqual(tables);
  expect(await idsOf("figure:has(svg[aria-label] path)")).toEqual(figures);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await page.keyboard.press("Tab");
  expect(await page.locator(":focus-visible").count()).toBe(1);
  await page.locator(".scroll").first().press("ArrowRight");
  await page.waitForFunction(() => document.querySelector(".scroll").scrollLeft > 0);

  expect({ requests, messages }).toEqual({ requests: [pathToFileURL(file).href], messages: [] });
  expect(statSync(file).size).toBeLessThan(3e6);
});
