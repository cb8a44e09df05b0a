import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test, vi } from "vitest";
import { Workspace } from "./support/cli.ts";
import { example } from "./support/instances.ts";
import { plugin } from "./support/plugins.ts";
import { installWindows, onWindows } from "./support/wine.ts";

beforeAll(installWindows, 400_000);

const ANSWER = "console.log(JSON.stringify({ machine: 0, sequence: [0, 1, 2, 3] }));";
/** Starts a child that has left Node's own job, and that shows by a growing file that it lives. */
const startChild = (name) =>
  `require("node:child_process").spawn(process.execPath, ["pulse.cjs", "${name}.pulse"], { detached: true, stdio: "ignore" }).unref();
   while (!require("node:fs").existsSync("${name}.pulse"));`;
const FILES = {
  "shop.json": example,
  "pulse.cjs": 'setInterval(() => require("node:fs").appendFileSync(process.argv[2], "x"), 50);',
};

async function expectStill(user, file) {
  await sleep(2000);
  const before = user.read(file);
  await sleep(1000);
  expect(user.read(file)).toBe(before);
}

test("the smoke preset gives the schedules that it gives on Linux", async () => {
  const user = new Workspace();
  const { status, stderr } = await onWindows(user, "reproduce --out windows --preset smoke");
  expect(status, stderr).toBe(0);
  await user.succeed("run --preset smoke --out linux");
  expect(user.schedules("windows")).toEqual(user.schedules("linux"));
  expect(JSON.parse(user.read("windows/manifest.json")).systems[0].platform).toBe("win32 x64");
});

test("a workbook is written and read", async () => {
  const user = new Workspace();
  await onWindows(user, "template shop.xlsx");
  const { stdout, stderr } = await onWindows(user, "solve shop.xlsx --json");
  expect(stdout, stderr).toContain(`"makespan":${(await user.json("solve shop.xlsx")).makespan},`);
});

test("plug-ins and programs succeed, fail and end with their children as documented", async () => {
  const user = new Workspace({
    ...FILES,
    "lib/helper.mjs": plugin(),
    "good.mjs": 'export { default } from "./lib/helper.mjs";',
    "throws.mjs": plugin({ before: 'throw new Error("my bug");' }),
    "crashes.mjs": plugin({ before: "process.exit(3);" }),
    "hoards.mjs": plugin({ before: "const kept = []; while (kept.push(Buffer.alloc(1e7, 1)) < 80); for (;;);" }),
    "spins.mjs": plugin({ before: `${startChild("spins")} for (;;);` }),
    "leaves.cjs": startChild("leaves") + ANSWER,
    "fails.cjs": 'console.error("no licence"); process.exitCode = 7;',
  });
  const solvers = [
    ...["good", "throws", "crashes", "hoards", "spins"].map((name) => ({ name, plugin: `${name}.mjs` })),
    ...["leaves", "fails"].map((name) => ({ name, command: `node ${name}.cjs` })),
  ];
  user.write("all.json", {
    instances: ["shop.json"],
    workers: [1],
    replications: 1,
    solvers,
    budget: { timeMs: 8000 },
  });
  const { status, stderr } = await onWindows(user, "run --config all.json --memory-mb 512 --out out");
  expect(status, stderr).toBe(1);
  expect(user.records("out")).toMatchObject([
    { status: "feasible" },
    { status: "error", message: expect.stringContaining("threw Error: my bug") },
    { status: "error", message: expect.stringContaining("code 3") },
    { status: "error", message: expect.stringContaining("more than 512 MB") },
    { status: "timeout" },
    { status: "feasible" },
    { status: "error", message: expect.stringMatching(/code 7.*no licence/s) },
  ]);
  for (const name of ["spins", "leaves"]) await expectStill(user, `${name}.pulse`);
});

test("a program's children end when the harness is killed", async () => {
  const user = new Workspace({ ...FILES, "waits.cjs": `${startChild("waits")} setTimeout(() => {}, 6e5);` });
  const line =
    "run --instances shop.json --workers 1 --replications 1 --solvers neh --time-ms 100000 --out out --external";
  const run = onWindows(user, line, "waits=node waits.cjs");
  await vi.waitUntil(() => existsSync(user.at("waits.pulse")), { timeout: 100_000 });
  run.child.kill("SIGKILL");
  await expectStill(user, "waits.pulse");
});
