import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { Workspace } from "../../../support/cli.ts";
import { CASES } from "../../../support/shared.ts";

const user = new Workspace();
const [, ...cases] = parse(readFileSync(join(CASES, "sheets/expected.csv")));

test.each(cases)("%s with %s workers gives %s, or names the cause", async (file, workers, makespan, cause) => {
  const { status, stdout, stderr } = await user.fsisp(`solve --json --workers ${workers}`, join(CASES, "sheets", file));
  if (status === 0) expect(String(JSON.parse(stdout).makespan)).toBe(makespan);
  else expect([status, cause !== "" && stderr.includes(cause)]).toEqual([2, true]);
});

const ofPlanners = ["planner", "reading"].flatMap((folder) =>
  parse(readFileSync(join(CASES, folder, "expected.csv")), { from: 2 }).map(([file, ...rest]) => [
    join(folder, file),
    ...rest,
  ]),
);
/** The list describes these causes in its own words. */
const CAUSES = {
  "the zeros in Saw": /zeros in column "Saw"/,
  "the worker's columns": /worker's columns/,
  "the cell": /line \d, column \d: the cell "11/,
  "both cells": /line 5, column 3: .*line 7, column 3: /s,
  "cells that lost their time format": /lost their time format/,
};

test.each(ofPlanners)("%s with %s gives %s, or names the cause", async (file, flags, makespan, cause) => {
  const { status, stdout, stderr } = await user.fsisp(
    `solve ${flags} --json --work 200000`.replace("  ", " "),
    join(CASES, file),
  );
  if (status === 0) expect(String(JSON.parse(stdout).makespan)).toBe(makespan);
  else expect([status, cause !== "", stderr]).toEqual([2, true, expect.stringMatching(CAUSES[cause] ?? cause)]);
});

test.each([
  ["../reading/unknown-quantity.csv", "--quantity-column Boxes", 323],
  ["zero-for-cannot.xlsx", "--zeros cannot", 136.5],
  ["percent-per-job.xlsx", "--percent time", 131.1],
  ["setup-column.xlsx", "--ignore-columns Rüstzeit", 136.5],
])("%s is settled by %s", async (file, flags, makespan) => {
  expect((await user.json(`solve ${flags} --workers 1`, join(CASES, "planner", file))).makespan).toBe(makespan);
});
