import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { generateInstance } from "../../../harness/library.ts";
import { ROOT, start, unwrapped, Workspace } from "../../support/cli.ts";

const SHOP = "ta041-x2";
const user = new Workspace();
const installed = (line) =>
  start(process.execPath, [user.at("node_modules/fsisp/dist/harness/cli/main.js"), ...line.split(" ")], {
    cwd: user.path,
  });

test("a better schedule is kept in the user's file, at each level where it holds, used, verified and taken in", async () => {
  // An installed copy whose catalogue has poor schedules for one shop.
  for (const part of ["dist", "data", "package.json"])
    cpSync(join(ROOT, part), user.at(`node_modules/fsisp/${part}`), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), user.at("node_modules/fsisp/node_modules"));
  const catalogue = JSON.parse(readFileSync(join(ROOT, "data/bounds.json"), "utf8"));
  catalogue.entries = catalogue.entries.filter(({ instance, workers }) => instance.startsWith(SHOP) && workers === 1);
  for (const entry of catalogue.entries) {
    Object.assign(entry, {
      sequence: entry.sequence.toSorted((a, b) => a - b),
      makespan: undefined,
      proved: false,
      confirmedBy: undefined,
    });
    entry.makespan = checkSolution(generateInstance(entry.instance), 1, entry).makespan;
  }
  user.write("node_modules/fsisp/data/bounds.json", catalogue);
  user.write("theirs.json", catalogue);

  expect(
    (await installed(`run --instances ${SHOP}-i20 --workers 1 --solvers P S --replications 1 --work 2000 --out out`))
      .stderr,
  ).toContain("fsisp records");
  expect(await installed("bounds --from out")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("fsisp records DIR"),
  });
  expect((await installed("records out")).stdout).toContain("3 of them new");
  expect((await installed("records out")).stdout).toContain("stays as it is");
  const best = Math.min(...user.records("out").map(({ makespan }) => makespan));
  const file = JSON.parse(user.read("fsisp-records.json"));
  expect(file.records.map(({ instance, makespan }) => [instance, makespan])).toEqual(
    ["00", "10", "20"].map((level) => [`${SHOP}-i${level}`, best]),
  );
  expect(unwrapped((await installed("report out")).stdout)).toContain("your file of records for 1 problem");
  expect(await installed("verify fsisp-records.json")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("All 3"),
  });
  await user.succeed(
    `bounds --file theirs.json --from fsisp-records.json --instances ${SHOP}-i00 --workers 1 --work 1`,
  );
  expect(JSON.parse(user.read("theirs.json")).entries[0].makespan).toBeLessThanOrEqual(best);

  file.records[0].makespan -= 1;
  user.write("fsisp-records.json", file);
  expect([(await installed("verify fsisp-records.json")).status, (await installed("report out")).status]).toEqual([
    1, 2,
  ]);
});
