import { existsSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { drawWorkers } from "../../instance-gen/draw-workers.ts";
import { range } from "../../instance-gen/instance.ts";
import { readInstances } from "../../instance-gen/readers/read.ts";
import { Workspace } from "../support/cli.ts";

const shop = (jobs, machines) => ({
  name: "wide",
  regular: range(jobs).map(() => Array(machines).fill(5)),
  workers: [],
});
const row = (name, cell) => [name, ...Array(200).fill(cell)].join();
const user = new Workspace({
  "factors.csv": [
    ["job", ...range(200).map((machine) => `S${machine}`)].join(),
    ...range(100).map((job) => row(`J${job}`, 5)),
    ...range(200).map((worker) => row(`W${worker}`, "150%")),
  ].join("\n"),
  "cells.xlsx": zipSync({ "xl/worksheets/sheet1.xml": strToU8("<c><v>1</v></c>".repeat(1_200_000)) }),
  "wide.json": shop(501, 200),
});

test("sizes that are each within their limit are refused for their product", async () => {
  await expect(readInstances(user.at("factors.csv"), { percent: "time" })).rejects.toThrow(
    /4020000 times, more than the limit/,
  );
  await expect(readInstances(user.at("cells.xlsx"))).rejects.toThrow(/limit of 1100000 cells/);
  expect(() => drawWorkers(shop(100, 200), { variation: 2, incompatibility: 0, workers: 200 })).toThrow(
    /more than the limit/,
  );
});

test.each([
  ["--timetable", "plan.xlsx"],
  ["--gantt", "plan.svg"],
])("%s %s is refused before the search, for a shop that is too large for it", async (flag, file) => {
  expect(await user.fsisp("solve wide.json --time-ms 600000", flag, file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("100,200 operations"),
  });
  expect(existsSync(user.at(file))).toBe(false);
});
