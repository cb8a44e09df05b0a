import { beforeAll, expect, test, vi } from "vitest";
import { Workspace } from "../support/cli.ts";
import { slurm, startCluster } from "./cluster.ts";

const EXPERIMENT = "--instances car1-* ta001-x2-i00 --solvers P hybrid --replications 2 --work 200";
const user = new Workspace();
const submit = () =>
  user.fsisp(`slurm ${EXPERIMENT} --shards 3 --partition short --account lab --time 7 --out`, "the cluster's");
const untilIdle = () => vi.waitUntil(() => slurm("squeue", "--noheader") === "", { timeout: 100_000, interval: 200 });

beforeAll(startCluster);

test("a job array that loses a task, and is submitted again, gives the schedules of a single run", async () => {
  const single = user.succeed(`run ${EXPERIMENT} --out single`);
  slurm("scontrol", "update", "PartitionName=short", "State=DOWN");
  const [, array] = /56 runs in 3 shard\(s\) as job (\d+)/.exec((await submit()).stdout);
  expect(slurm("squeue", "--noheader", "--sort=i", "--format=%P %a %l %E").split("\n")).toEqual([
    "short lab 7:00 (null)",
    expect.stringContaining(`short lab 7:00 afterany:${array}`),
  ]);
  expect(await submit()).toMatchObject({ status: 2, stderr: expect.stringContaining("still in the queue") });

  slurm("scancel", `${array}_2`);
  slurm("scontrol", "update", "PartitionName=short", "State=UP");
  await untilIdle();
  const missing = 56 - user.records("the cluster's").length;
  expect((await submit()).stdout).toContain(`Submitted ${missing} runs in 1 shard(s)`);
  await untilIdle();

  await single;
  expect(user.schedules("the cluster's")).toEqual(user.schedules("single"));
  expect((await submit()).stdout).toContain("nothing was submitted");
});
