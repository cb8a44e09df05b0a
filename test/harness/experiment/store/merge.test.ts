import { beforeAll, expect, test } from "vitest";
import { Workspace } from "../../../support/cli.ts";

const RUN = "run --instances car2-* ta011-x2-i10 --solvers P hybrid --replications 2 --concurrency 1";
const user = new Workspace();

beforeAll(async () => {
  await user.succeed(`${RUN} --work 200 --out whole`);
  await Promise.all([1, 2, 3].map((shard) => user.succeed(`${RUN} --work 200 --shard ${shard}/3 --out ${shard}`)));
});

test("three shards give the schedules of a single run, and two say what is missing", async () => {
  expect((await user.succeed("merge 3 1 --out merged")).stdout).toContain(`${user.records("2").length} are missing`);
  await user.succeed("merge 1 2 3 --out merged");
  expect(user.schedules("merged")).toEqual(user.schedules("whole"));
});

test("folders with other budgets or other results are refused, and nothing changes", async () => {
  const before = user.read("whole/runs.jsonl");
  await user.succeed(`${RUN} --work 100 --shard 1/3 --out shorter`);
  user.write("edited/manifest.json", user.read("1/manifest.json"));
  user.write("edited/runs.jsonl", user.read("1/runs.jsonl"));
  user.rewriteRecords("edited", (record) => ({ ...record, sequence: record.sequence.toReversed() }));
  for (const [folder, cause] of [
    ["shorter", /conflict.*the budget of solver P/],
    ["edited", /conflict.*the result of car2/],
  ]) {
    expect(await user.fsisp(`merge ${folder} --out whole`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    });
  }
  expect(user.read("whole/runs.jsonl")).toBe(before);
});
