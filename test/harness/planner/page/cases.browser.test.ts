// The sheets in ../shared, each with the answer that its owner would give to the page's question.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { launchChromium, makespanIn, openPlanner } from "../../../support/planner-page.ts";
import { CASES } from "../../../support/shared.ts";

const folder = join(CASES, "planner");
const ANSWERS = {
  "collection-with-notes.txt": 'Plan "alpha"',
  "dates-from-1904.xlsx": "They are minutes",
  "machine-rows-comment.txt": "The rows are machines",
  "machine-rows.csv": "The rows are machines",
  "machine-rows.txt": "The rows are machines",
  "numbered-rows.csv": "It does, and the rows are jobs",
  "percent-per-job.xlsx": "150% takes one and a half times as long",
  "repeated-family.csv": "Each row is an order of its own",
  "zero-for-cannot.xlsx": '0 means "cannot"',
};

describe.runIf(existsSync(folder))("a planner's sheet", () => {
  let planner;
  beforeAll(async () => {
    const browser = await launchChromium();
    planner = await openPlanner(browser, { hash: "#work=200000" });
    return () => browser.close();
  });

  const [, ...cases] = existsSync(folder) ? parse(readFileSync(join(folder, "expected.csv"))) : [];
  test.each(cases)("%s gives the right answer, or marks its fault", async (file, flags, makespan, cause) => {
    const { page, step, button, reading, bring, confirmOperators, solve } = planner;
    await page.reload();
    await bring(join(folder, file));
    expect(await page.locator("main").innerText()).not.toMatch(/--[a-z]/);
    if (ANSWERS[file]) await reading(() => button(ANSWERS[file]).click());
    if (await page.getByRole("alert").count())
      return expect([cause !== "", file in ANSWERS, (await page.locator(".marked").count()) > 0]).toEqual([
        true,
        false,
        true,
      ]);
    const people = await step(3).locator("th").getByRole("checkbox").all();
    await confirmOperators();
    for (const person of people.slice(Number(/--workers (\d)/.exec(flags)[1]))) await person.uncheck();
    expect(String(makespanIn(await solve()))).toBe(makespan);
  });
});
