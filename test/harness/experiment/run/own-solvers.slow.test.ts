import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { totalMsIn } from "../../../../harness/experiment/run/process/process-group.ts";
import { baseWithTimes } from "../../../../instance-gen/bases.ts";
import { ROOT, Workspace } from "../../../support/cli.ts";
import { burn, node, plugin } from "../../../support/plugins.ts";

const user = new Workspace();
cpSync(join(ROOT, "docs/examples"), user.path, { recursive: true });
const runsOf = (folder, name) => user.records(folder).filter(({ solver }) => solver === name);

test("the example plug-in runs from any folder, is compared in a second command, and reruns alone once edited", async () => {
  const command = "run --plugin my-solver.ts --solvers S P PL --instances car?-x2-i00 --replications 1 --out mine";
  await user.succeed(command);
  expect(runsOf("mine", "my-solver")).toHaveLength(16);
  expect(runsOf("mine", "my-solver").some(({ trace }) => trace.length > 1)).toBe(true);
  const { stdout } = await user.succeed("compare mine --candidate my-solver");
  expect(stdout).toMatch(/my-solver against each baseline.*\nS .*\nP .*\nPL .*\nmy-solver \w+ .*compare\.html/s);

  user.write("my-solver.ts", user.read("my-solver.ts").replace("d: 3", "d: 2"));
  expect((await user.succeed(command)).stderr).toContain("16 runs to do (48 done before)");
});

test("the example experiment runs a built-in solver with other parameters", async () => {
  await user.succeed("run --config experiment.json --instances ta011-x2-i00 --out tuned");
  const rounds = (name) => runsOf("tuned", name).reduce((sum, { iterations }) => sum + iterations, 0);
  expect(JSON.parse(user.read("tuned/manifest.json")).plan.solvers[1].parameters).toMatchObject({ d: 2, alpha: 0.7 });
  // Removing fewer jobs makes a round cheaper.
  expect(rounds("P-d2")).toBeGreaterThan(rounds("P"));
  expect(
    JSON.parse(user.read("tuned/manifest.json"))
      .plan.solvers.slice(2)
      .map(({ name, parameters }) => [name, parameters]),
  ).toEqual([
    ["mine-d2-alpha0.4", { d: 2, alpha: 0.4 }],
    ["mine-d2-alpha0.8", { d: 2, alpha: 0.8 }],
    ["mine-d4-alpha0.4", { d: 4, alpha: 0.4 }],
    ["mine-d4-alpha0.8", { d: 4, alpha: 0.8 }],
  ]);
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

test.runIf(hasPython)("a program counts its own iterations, keeps its trace, and can be checked", async () => {
  const run =
    "run --instances ta00[1-8] --workers 0 --solvers neh --replications 1 --work 200 --out counted --external";
  await user.succeed(run, "shifts=python3 random_shifts.py");
  const [{ work, stop, trace, makespan }] = runsOf("counted", "shifts");
  expect([work, stop, trace.length > 2, trace.at(-1)[2]]).toEqual([200, "budget", true, makespan]);
  expect((await user.succeed("check --baseline counted --strict")).stdout).toContain("Passed: identical");
  expect(await user.json("compare counted --candidate shifts")).toMatchObject({
    fair: false,
    verdict: expect.stringContaining("a unit of its own"),
  });
});

const ONE = "run --instances car1 --workers 0 --replications 1 --solvers neh";

test("a trace of another shape draws a warning, and costs no run", async () => {
  user.write("odd.cjs", 'console.log(JSON.stringify({ sequence: [...Array(11).keys()], trace: "log" }));');
  const { stderr } = await user.succeed(`${ONE} --time-ms 5000 --out odd --external`, `odd=${node("odd.cjs")}`);
  expect(stderr).toContain("its trace is left out");
  expect((await user.fsisp("check --baseline odd --strict")).stderr).toContain("--strict needs work budgets");
  expect((await user.succeed("check --baseline odd")).stdout).toContain("Passed");
});

test("a plug-in's stack trace has the files and lines of its source", async () => {
  user.write(
    "src/helper.ts",
    "type A = 1;\n\n// A comment.\nexport function fail(): A {\n  throw new Error(import.meta.url.slice(0, 4));\n}",
  );
  user.write(
    "src/thrower.ts",
    'import { fail } from "./helper.ts";\n\ninterface B {}\n\n\nexport default () => fail();',
  );
  await user.fsisp(`${ONE} --plugin src/thrower.ts --out thrown`);
  expect(runsOf("thrown", "thrower")[0].message).toMatch(/\(helper\.ts:5:\d+\).*\(thrower\.ts:6:\d+\)/s);
});

test("a shell's times are read in any locale", () => {
  expect(totalMsIn("0m0,002s 0m0,000s\n1m2.500000s 0m0,250s\n")).toBeCloseTo(62_752);
});

test("solvers share their seeds only on request", async () => {
  const seeds = async (...flags) => {
    await user.succeed(`${ONE} S P --out seeds`, ...flags);
    return new Set(user.records("seeds").map(({ seed }) => seed)).size;
  };
  expect([await seeds(), await seeds("--same-seeds")]).toEqual([3, 1]);
});

test("a plug-in's name may hold a slash, its helpers know their own address, and --rerun sees changed data", async () => {
  user.write(
    "lib/data.ts",
    'import { readFileSync } from "node:fs";\nexport const turn: string = readFileSync(new URL("turn.txt", import.meta.url), "utf8");',
  );
  user.write(
    "a.ts",
    `import { turn } from "./lib/data.ts";\n${plugin({ after: "schedule.sequence.sort((a, b) => Number(turn) * (a - b));" })}`,
  );
  const firstJob = async (turn, ...flags) => {
    user.write("lib/turn.txt", turn);
    await user.succeed(`${ONE} --plugin ig/v2=a.ts --out again`, ...flags);
    return runsOf("again", "ig/v2")[0].sequence[0];
  };
  expect([await firstJob("1"), await firstJob("-1"), await firstJob("-1", "--rerun", "ig/v2")]).toEqual([0, 0, 10]);
  // As after an interruption: the replaced record must not come back.
  user.rewriteRecords("again", () => []);
  expect(await firstJob("-1")).toBe(10);
});

test.runIf(process.platform !== "darwin")(
  "processor time includes that of child processes, but no waiting",
  async () => {
    user.write("burn.mjs", burn(300));
    const child = 'process.getBuiltinModule("node:child_process").execFileSync(process.execPath, ["burn.mjs"]);';
    user.write("parent.mjs", plugin({ before: child, budget: "Budget.start({ work: 1 })" }));
    user.write(
      "waits.mjs",
      plugin({ before: "await new Promise((done) => setTimeout(done, 1000));", budget: "Budget.start({ work: 1 })" }),
    );
    user.write(
      "program.mjs",
      `${child} console.log(JSON.stringify({ machine: null, sequence: [...Array(11).keys()] }));`,
    );
    await user.succeed(
      `${ONE} --time-ms 30000 --out cpu --plugin parent.mjs waits.mjs --external`,
      `program=${node("program.mjs")}`,
    );
    expect(["parent", "program", "waits"].map((name) => runsOf("cpu", name)[0].cpuMs > 280)).toEqual([
      true,
      true,
      false,
    ]);
  },
);

test("training instances for irace are none of the benchmark's shops, and the target runner passes the parameters on", async () => {
  await user.succeed("irace --solver P --instances ta00?-x5-i20 --workers 0 2 --work 100 --training 4 --out tune");
  const instances = [1, 2, 3, 4].map((number) => JSON.parse(user.read(`tune/instances/train-${number}.json`)));
  expect(instances.map(({ regular, workers }) => [regular.length, workers.length, baseWithTimes(regular)])).toEqual(
    [0, 2, 0, 2].map((workers) => [20, workers, undefined]),
  );
  const runner = [
    join(ROOT, "dist/harness/experiment/tuning/target-runner.js"),
    user.at("tune/experiment.json"),
    "1",
    "1",
    "7",
    "train-2.json",
  ];
  const call = (...words) => spawnSync(process.execPath, [...runner, ...words], { encoding: "utf8" });
  expect(call("--d", "2", "--localSearch=false").stdout).toMatch(/^\d{4}\n$/);
  expect(call("--d", "0")).toMatchObject({ status: 1, stderr: expect.stringContaining("parameters of P") });
});

test("an experiment file and irace both reach the parameters of hybrid", async () => {
  const solvers = ["hybrid", { name: "plain", base: "hybrid", parameters: { proofShare: 0, beamShare: 0 } }];
  const experiment = {
    formatVersion: 1,
    instances: ["ta021-x2-i00"],
    workers: [1],
    solvers,
    replications: 1,
    budget: { work: 30_000 },
  };
  await user.succeed("run --out hybrids --config", user.write("hybrids.json", experiment));
  const runs = user.read("hybrids/runs.jsonl").trim().split("\n").map(JSON.parse);
  expect(Object.fromEntries(runs.map(({ solver, nodes }) => [solver, nodes > 0]))).toEqual({
    hybrid: true,
    plain: false,
  });

  await user.succeed("irace --solver hybrid --instances ta021-x2-i00 --work 100 --training 2 --out tune-hybrid");
  expect(user.read("tune-hybrid/parameters.txt")).toMatch(/^beamShare .*\(0, 0\.6\)/m);
  expect(user.read("tune-hybrid/parameters.txt")).not.toContain("tabu");
  solvers[1].parameters = { beamShare: 2 };
  const { stderr } = await user.fsisp("run --out wrong --config", user.write("hybrids.json", experiment));
  expect(stderr).toMatch(/beamShare.*0\.95/s);
});
