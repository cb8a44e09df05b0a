import { cpSync, rmSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { example } from "../../support/instances.ts";

const user = new Workspace({ "shop.json": example });
beforeAll(async () => {
  await user.succeed("run --instances shop.json car1-x2-i00 --solvers P neh --replications 1 --work 50 --out sent");
  rmSync(user.at("shop.json"));
});

function edited(name, change) {
  cpSync(user.at("sent"), user.at(name), { recursive: true });
  user.rewriteRecords(name, (record, index) => (index === 2 ? change(record) : record));
}

test("a folder brings its own instances along", async () => {
  expect((await user.succeed("verify sent")).stdout).toContain("All 8 runs passed the checker");
});

test.each([
  ["makespan", (record) => ({ ...record, makespan: 7400, lowerBound: 0 }), /stated makespan is 7400/],
  ["sequence", (record) => ({ ...record, sequence: record.sequence.toReversed() }), /stated makespan/],
  ["status", (record) => ({ ...record, status: "optimal" }), /called optimal above its bound/],
  ["solver", (record) => ({ ...record, solver: "neh" }), /not that of its key/],
])("an edited %s is found, and no command trusts it", async (name, change, cause) => {
  edited(name, change);
  const { status, stdout } = await user.fsisp(`verify ${name}`);
  expect([status, unwrapped(stdout)]).toEqual([1, expect.stringMatching(cause)]);
  const report = await user.fsisp(`report ${name}`);
  expect([report.status, unwrapped(report.stdout)]).toEqual([1, expect.stringContaining("1 stored record wrong")]);
  expect((await user.json(`compare ${name} --candidate P`)).fair).toBe(false);
});

test("a repeated line is found", async () => {
  edited("twice", (record) => [record, record]);
  expect(await user.fsisp("verify twice")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("1 line that no"),
  });
});

test("without an instance, no check of its runs is claimed", async () => {
  edited("bare", (record) => record);
  rmSync(user.at("bare/instances"), { recursive: true });
  expect((await user.fsisp("verify bare")).status).toBe(1);
  expect(unwrapped((await user.succeed("report bare")).stdout)).toMatch(
    /passed 4 schedules. 4 schedules could not be checked/,
  );
});
