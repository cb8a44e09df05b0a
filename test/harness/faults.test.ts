import { existsSync } from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { isRunning } from "../../harness/store/lock.ts";
import { Workspace } from "../support/cli.ts";
import { example } from "../support/instances.ts";

const RUN = "run --instances shop.json --workers 1 --replications 1 --solvers neh --time-ms 20";
const answer = (changes) => JSON.stringify({ machine: 0, sequence: [0, 1, 2, 3], ...changes });
const withChild = (name) =>
  `require("node:fs").writeFileSync("${name}.pids", process.pid + " " + require("node:child_process").spawn("sleep", ["600"]).pid);`;

const PLUGINS = [
  ["throws", 'throw new Error("my bug");', "error", /threw Error: my bug/],
  ["exits", 'console.error("goodbye"); process.exit(3);', "error", /code 3.*goodbye/],
  ["spins", `${withChild("spins")} for (;;);`, "timeout", /killed after/],
  ["hoards", "const kept = []; for (;;) kept.push(new Array(1e6).fill(0.5));", "error", /out of memory|SIGABRT/],
  ["repeats", `return ${answer({ sequence: [0, 1, 1, 3] })};`, "invalid", /job 1 twice/],
  ["forgets", "", "invalid", /not an object/],
  ["trespasses", `return ${answer({ machine: 3 })};`, "invalid", /W1 cannot operate machine 3/],
  ["boasts", `return ${answer({ makespan: 9 })};`, "invalid", /stated makespan is 9/],
];
const PROGRAMS = [
  ["fails", "echo no licence >&2; exit 7", "error", /code 7.*no licence/],
  ["crashes", "kill -SEGV $$", "error", /SIGSEGV/],
  ["is absent", "./no-such-program", "error", /code 127.*no-such-program/],
  ["sleeps", "sleep 600 & echo $$ $! > sleeps.pids; wait", "timeout", /killed after/],
  ["babbles", "echo rubbish", "invalid", /not JSON: "rubbish"/],
  ["floods", "yes", "error", /flooded/],
  ["lies", `echo '${answer({ makespan: 12 })}'`, "invalid", /stated makespan is 12/],
];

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
      ...PROGRAMS.map(([name, command, status]) => ({ name, command, budget: budget(status) })),
      {
        name: "leaves",
        command: `sleep 600 & echo $$ $! > leaves.pids; echo '${answer({ status: "optimal", lowerBound: 99 })}'`,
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
    expect(result.stderr).toContain(`${PLUGINS.length + PROGRAMS.length} runs failed`);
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
  const run = (flags) => user.fsisp(`${RUN} --out out ${flags}`, `flaky=ls | grep -q mended && echo '${answer({})}'`);
  expect((await run("--external")).status).toBe(1);
  user.write("is-mended", "");
  expect((await run("--external")).status).toBe(1);
  expect((await run("--retry-failed --external")).status).toBe(0);
  expect(user.records("out").map(({ solver }) => solver)).toEqual(["neh", "flaky"]);
});

test("a solver's processes end when the harness is killed", async () => {
  const user = new Workspace({ "shop.json": example });
  const command = "sleeps=sleep 600 & echo $$ $! > partial; mv partial sleeps.pids; wait";
  const run = user.fsisp(`${RUN.replace("20", "60000")} --out out --external`, command);
  await vi.waitUntil(() => existsSync(user.at("sleeps.pids")), { timeout: 60_000 });
  run.child.kill("SIGKILL");
  await expectEnded(user, "sleeps.pids");
});
