import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { fromPs } from "../../../../harness/experiment/run/process/process-table.ts";
import { isRunning } from "../../../../harness/experiment/store/lock.ts";
import { Workspace } from "../../../support/cli.ts";
import { example } from "../../../support/instances.ts";
import { node, plugin } from "../../../support/plugins.ts";

const RUN = "run --instances shop.json --workers 1 --replications 1 --solvers neh --time-ms 20";
const answer = (changes) => JSON.stringify({ machine: 0, sequence: [0, 1, 2, 3], ...changes });
const withChild = (name) =>
  `require("node:fs").writeFileSync("${name}.pids", process.pid + " " + require("node:child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 6e5)"], { stdio: "ignore", detached: process.platform === "win32" }).pid);`;

const STARTED =
  'const kept = []; require("node:fs").writeSync(2, "started"); require("node:fs").writeFileSync("hoarded" + process.pid, "");';
const print = (changes) => `require("node:fs").writeSync(1, '${answer(changes)}\\n');`;

const PLUGINS = [
  ["throws", 'throw new Error("my bug");', "error", /threw Error: my bug/],
  ["exits", 'console.error("goodbye"); process.exit(3);', "error", /code 3.*goodbye/],
  ["spins", `${withChild("spins")} for (;;);`, "timeout", /killed after/],
  [
    "hoards",
    `${STARTED} for (;;) kept.push(new Array(1e6).fill(0.5));`,
    "error",
    /more than 256 MB.*started|code 134|SIGABRT/s,
  ],
  [
    "hoards buffers",
    `${STARTED} while (kept.push(Buffer.alloc(1e7, 1)) < 60); for (;;);`,
    "error",
    /more than 256 MB.*started/s,
  ],
  ["repeats", `return ${answer({ sequence: [0, 1, 1, 3] })};`, "invalid", /job 1 twice/],
  ["forgets", "", "invalid", /not an object/],
  ["trespasses", `return ${answer({ machine: 3 })};`, "invalid", /W1 cannot operate machine 3/],
  ["boasts", `return ${answer({ makespan: 9 })};`, "invalid", /stated makespan is 9/],
];
const PROGRAMS = [
  ["fails", 'console.error("no licence"); process.exitCode = 7;', "error", /code 7.*no licence/s],
  ["crashes", "process.abort();", "error", /SIGABRT|code 134/],
  ["is absent", null, "error", /code \d+.*no-such-program/s],
  ["sleeps", withChild("sleeps"), "timeout", /killed after \d+ ms$/],
  ["lingers", `${print({})} setTimeout(() => {}, 6e5);`, "timeout", /killed after.*had printed a schedule/],
  ["swells", "const kept = Buffer.alloc(6e8, 1); setInterval(() => kept, 1000);", "error", /more than 256 MB/],
  ["babbles", 'console.log("rubbish");', "invalid", /not JSON: "rubbish"/],
  ["floods", 'const flood = () => process.stdout.write("y\\n".repeat(1e5), flood); flood();', "error", /flooded/],
  ["lies", print({ makespan: 12 }), "invalid", /stated makespan is 12/],
];

function program(user, name, code) {
  const file = `${name.replace(" ", "-")}.cjs`;
  if (code === null) return "no-such-program";
  user.write(file, code);
  return node(file);
}

async function expectEnded(user, file) {
  const pids = user.read(file).trim().split(" ").map(Number);
  expect(pids).toHaveLength(2);
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), { timeout: 10_000 });
}

describe("in one experiment with faulty solvers", () => {
  const user = new Workspace({ "shop.json": example });
  const recordOf = (name) => user.records("out").find(({ solver }) => solver === name);
  let result;

  beforeAll(async () => {
    for (const [name, body] of PLUGINS) user.write(`${name}.mjs`, `export default function () { ${body} }`);
    // Only those that hang meet their deadline, however slow the machine is.
    const budget = (status) => ({ timeMs: status === "timeout" ? 20 : 60_000 });
    const solvers = [
      "neh",
      ...PLUGINS.map(([name, , status]) => ({ name, plugin: `${name}.mjs`, budget: budget(status) })),
      ...PROGRAMS.map(([name, code, status]) => ({ name, command: program(user, name, code), budget: budget(status) })),
      {
        name: "leaves",
        command: program(
          user,
          "leaves",
          `${withChild("leaves")} ${print({ status: "optimal", lowerBound: 99 })} process.exit();`,
        ),
      },
      {
        name: "modest",
        plugin: user.write(
          "modest.mjs",
          plugin({ before: "new ArrayBuffer(1e9);", budget: "Budget.start({ work: 1 })" }),
        ),
      },
      {
        name: "counts nothing",
        plugin: user.write("endless.mjs", "export default ({ budget }) => { while (!budget.exhausted()); }"),
        budget: { work: 1 },
      },
    ];
    user.write("faults.json", { instances: ["shop.json"], workers: [1], replications: 1, solvers, budget: budget() });
    result = await user.fsisp("run --config faults.json --memory-mb 256 --concurrency 3 --out out");
  });

  test.each([...PLUGINS, ...PROGRAMS])("one that %s gives a failed record with the cause", (name, _, status, cause) => {
    expect(recordOf(name)).toMatchObject({ status, message: expect.stringMatching(cause) });
  });

  test("the others go on, and the command exits with 1", () => {
    expect(recordOf("neh").makespan).toBeGreaterThanOrEqual(12);
    expect(result.status).toBe(1);
    expect(result.stderr).toContain(`${PLUGINS.length + PROGRAMS.length + 1} runs failed`);
  });

  test("the memory limit lets a plug-in start and reserve, and ends those that hoard only after their start", () => {
    expect(recordOf("modest").status).toBe("feasible");
    expect(readdirSync(user.path).filter((name) => name.startsWith("hoarded"))).toHaveLength(2);
  });

  test("a loop that never counts its work is told so", () => {
    expect(recordOf("counts nothing")).toMatchObject({
      status: "timeout",
      message: expect.stringContaining("budget.spend"),
    });
  });

  test("a program's own claim of a proof does not count", () => {
    expect(recordOf("leaves")).toMatchObject({ status: "feasible", lowerBound: 0 });
  });

  test.each(["spins", "sleeps", "leaves"])("no process is left of the one that %s", (name) =>
    expectEnded(user, `${name}.pids`),
  );
});

test("a failed run stays until it is retried", async () => {
  const user = new Workspace({ "shop.json": example });
  const run = (flags) =>
    user.fsisp(
      `${RUN} --out out ${flags}`,
      `flaky=${program(user, "flaky", `require("node:fs").statSync("is-" + "mended"); ${print({})}`)}`,
    );
  expect((await run("--external")).status).toBe(1);
  user.write("is-mended", "");
  expect((await run("--external")).status).toBe(1);
  expect((await run("--retry-failed --external")).status).toBe(0);
  expect(user.records("out").map(({ solver }) => solver)).toEqual(["neh", "flaky"]);
});

test("a solver's processes end when the harness is killed", async () => {
  const user = new Workspace({ "shop.json": example });
  const command = `sleeps=${program(user, "sleeps", `${withChild("partial")} require("node:fs").renameSync("partial.pids", "sleeps.pids");`)}`;
  const run = user.fsisp(`${RUN.replace("20", "60000")} --out out --external`, command);
  await vi.waitUntil(() => existsSync(user.at("sleeps.pids")), { timeout: 60_000 });
  run.child.kill("SIGKILL");
  await expectEnded(user, "sleeps.pids");
});

test.runIf(process.platform !== "win32")("a pause costs no run, and one under a time budget runs again", async () => {
  const user = new Workspace({ "shop.json": example });
  // Its first run ends only after the pause, which outlasts the deadline.
  const code = `const fs = require("node:fs"); fs.appendFileSync("start" + "ed", "x");
    const timer = setInterval(() => { if (fs.existsSync("resumed")) { ${print({})} clearInterval(timer); } }, 20);`;
  const run = user.fsisp(
    `${RUN.replace("20", "1000")} --out out --external`,
    `patient=${program(user, "patient", code)}`,
  );
  await vi.waitUntil(() => existsSync(user.at("started")), { timeout: 60_000, interval: 10 });
  run.child.kill("SIGSTOP");
  await sleep(3500);
  run.child.kill("SIGCONT");
  await sleep(100);
  user.write("resumed", "");
  expect(await run).toMatchObject({ status: 0, stderr: expect.stringMatching(/A pause hit.*patient/) });
  expect(user.read("started")).toBe("xx");
});

test.runIf(process.platform !== "win32")("ps, which stands in for /proc on macOS, finds this process", () => {
  const own = fromPs().find(({ pid }) => pid === process.pid);
  expect(own.parent).toBe(process.ppid);
  expect(own.residentBytes / process.memoryUsage.rss()).toBeCloseTo(1, 0);
});
