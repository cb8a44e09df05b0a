import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { CASES } from "../../support/shared.ts";

const user = new Workspace();
const rows = parse(readFileSync(join(CASES, "weeks/expected.csv")), { columns: true, cast: true });

test.each(rows.filter(({ proved }) => proved === "yes"))(
  "$file has its optimum, or no plan",
  async ({ file, lateness, makespan }) => {
    const { status, stdout, stderr } = await user.fsisp("solve --json", join(CASES, "weeks", file));
    if (makespan === "") expect([status, stderr]).toEqual([2, expect.stringContaining("be staffed")]);
    else expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", lateness, makespan });
  },
);

test("a night shift that begins on Friday ends on Saturday", async () => {
  const { stdout } = await user.succeed(
    "solve --hours 22:00-06:00 --start",
    "2027-01-08 22:00",
    join(CASES, "faults/night-shift.csv"),
  );
  expect(unwrapped(stdout)).toContain("Sat 9 Jan, 05:00");
});
