import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test, vi } from "vitest";
import { Workspace } from "../../../support/cli.ts";
import { example } from "../../../support/instances.ts";
import { node, plugin } from "../../../support/plugins.ts";
import { slurm, startCluster } from "../../../support/slurm-cluster.ts";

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
  // A user's own defaults for squeue must not hide the job.
  vi.stubEnv("SQUEUE_STATES", "RUNNING").stubEnv("SQUEUE_PARTITION", "other");
  expect(await submit()).toMatchObject({ status: 2, stderr: expect.stringContaining("still in the queue") });
  vi.unstubAllEnvs();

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

test("own solvers and instances are found from a linked folder with %j in its name, in as many shards as are allowed", async () => {
  const own = new Workspace({
    "shop.json": example,
    "mine.mjs": plugin(),
    "program.cjs": "console.log(JSON.stringify({ machine: 0, sequence: [0, 1, 2, 3] }));",
  });
  const scratch = new Workspace().at("far/down/the/disk");
  mkdirSync(scratch, { recursive: true });
  symlinkSync(scratch, own.at("results"));
  const flags =
    "--instances shop.json --workers 1 --solvers neh --time-ms 20 --plugin mine.mjs --shards 9 --out results/a%j";
  const { stderr } = await own.succeed(`slurm ${flags} --partition short --external`, `program=${node("program.cjs")}`);
  expect(stderr).toContain("MaxArraySize allows 4 shards");
  await untilIdle();
  expect(own.records("results/a%j").filter(({ makespan }) => makespan >= 12)).toHaveLength(15);
  expect(readdirSync(own.at("results/a%j"), { recursive: true }).filter((name) => name.endsWith(".log"))).toHaveLength(
    5,
  );
  await own.succeed("run --config results/a%j/manifest.json --out again");
});

test("a suspended job loses no run, and repeats the one that the pause hit", async () => {
  const own = new Workspace({
    "mine.mjs": plugin({ before: `require("node:fs").appendFileSync(new URL("starts", import.meta.url), "x");` }),
  });
  const flags =
    "--instances ta051 --workers 0 --replications 2 --solvers neh --time-ms 4000 --plugin mine.mjs --shards 1";
  const [, array] = /as job (\d+)/.exec((await own.succeed(`slurm ${flags} --partition short --out out`)).stdout);
  await vi.waitUntil(() => existsSync(own.at("starts")), { timeout: 60_000, interval: 20 });
  slurm("scontrol", "suspend", array);
  // Past the deadline of 6.2 s.
  await sleep(12_000);
  slurm("scontrol", "resume", array);
  await untilIdle();
  expect(own.records("out").map(({ status }) => status)).toEqual(Array(4).fill("feasible"));
  expect(own.read("starts")).toBe("xxx");
});

test("a proof as a job array stays open while a task is lost, and ends with the optimum of a single call", async () => {
  const own = new Workspace();
  const bounds = (file, flags) => own.succeed(`bounds --file ${file} --instances ta011-x2-i00 --workers 2 ${flags}`);
  const submitProof = () => bounds("sharded.json", "--work 1e9 --slurm 3 --partition short");
  const entryOf = (file) => JSON.parse(own.read(file)).entries[0];
  await bounds("single.json", "--work 1e9");
  await bounds("sharded.json", "--work 20000");
  slurm("scontrol", "update", "PartitionName=short", "State=DOWN");
  slurm("scancel", `${/as job (\d+)/.exec((await submitProof()).stdout)[1]}_2`);
  await expect(submitProof()).rejects.toThrow("still in the queue");
  slurm("scontrol", "update", "PartitionName=short", "State=UP");
  await untilIdle();
  expect(entryOf("sharded.json").proved).toBe(false);
  await submitProof();
  await untilIdle();
  expect(entryOf("sharded.json")).toMatchObject({ proved: true, makespan: entryOf("single.json").makespan });
});
