import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../support/cli.ts";

const user = new Workspace();
cpSync(join(ROOT, "docs/examples"), user.path, { recursive: true });
const runsOf = (folder, name) => user.records(folder).filter(({ solver }) => solver === name);

test("the example plug-in runs from any folder, is compared in a second command, and reruns alone once edited", async () => {
  const command = "run --plugin my-solver.ts --solvers S P PL --instances car?-x2-i00 --replications 1 --out mine";
  await user.succeed(command);
  expect(runsOf("mine", "my-solver")).toHaveLength(16);
  expect(runsOf("mine", "my-solver").some(({ trace }) => trace.length > 1)).toBe(true);
  const { stdout } = await user.succeed("compare mine --candidate my-solver");
  expect(stdout).toMatch(
    /my-solver against S.*my-solver against P\n.*my-solver against PL.*\nmy-solver is .*compare\.html/s,
  );

  user.write("my-solver.ts", user.read("my-solver.ts").replace("d: 3", "d: 2"));
  expect((await user.succeed(command)).stderr).toContain("16 runs to do (48 done before)");
});

test("the example experiment runs a built-in solver with other parameters", async () => {
  await user.succeed("run --config experiment.json --instances ta011-x2-i00 --out tuned");
  const rounds = (name) => runsOf("tuned", name).reduce((sum, { iterations }) => sum + iterations, 0);
  expect(JSON.parse(user.read("tuned/manifest.json")).plan.solvers[1].parameters).toMatchObject({ d: 2, alpha: 0.7 });
  // Removing fewer jobs makes a round cheaper.
  expect(rounds("P-d2")).toBeGreaterThan(rounds("P"));
});

const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.runIf(hasPython)("the example program gives valid schedules, and needs a time budget", async () => {
  const command = "run --instances car1-x5-i20 --workers 0 1 2 --solvers neh --replications 1 --out python";
  const program = ["--external", "shifts=python3 random_shifts.py"];
  expect(await user.fsisp(command, ...program)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs a time budget"),
  });
  await user.succeed(`${command} --time-ms 50`, ...program);
  expect(runsOf("python", "shifts").map(({ status }) => status)).toEqual(["feasible", "feasible", "feasible"]);
});
