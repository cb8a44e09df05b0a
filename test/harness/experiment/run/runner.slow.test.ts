import { appendFileSync, existsSync, readdirSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { MAIN, start, unwrapped, Workspace } from "../../../support/cli.ts";
import { example } from "../../../support/instances.ts";

const SMALL = "run --instances car1-x2-* ta001-x5-i10 --solvers S PL --replications 2 --work 300";

/** Windows has neither signals nor `ulimit` to play with. */
const POSIX = process.platform !== "win32";
const user = new Workspace();
const lineCount = (file) => (existsSync(user.at(file)) ? user.read(file).split("\n").length - 1 : 0);
const untilLines = (file, lines) => vi.waitUntil(() => lineCount(file) >= lines, { timeout: 100_000, interval: 10 });

describe("the smoke preset", () => {
  test.runIf(POSIX)(
    "gives the same schedules on one thread as on two that are interrupted, killed and resumed",
    async () => {
      const single = user.succeed("run --preset smoke --concurrency 1 --out single");
      const command = "reproduce --preset smoke --concurrency 2 --out stopped";

      const interrupted = user.fsisp(command);
      await untilLines("stopped/runs.jsonl", 60);
      interrupted.child.kill("SIGINT");
      expect(await interrupted).toMatchObject({ status: 130, stderr: expect.stringContaining("goes on from here") });

      const killed = user.fsisp(command);
      await untilLines("stopped/runs.jsonl", 200);
      killed.child.kill("SIGKILL");
      expect(await killed).toMatchObject({ signal: "SIGKILL" });
      expect(readdirSync(user.at("stopped")).some((name) => name.startsWith("lock."))).toBe(true);
      const stored = lineCount("stopped/runs.jsonl");

      const { stdout, stderr } = await user.succeed(command);
      await single;
      expect(stderr).toContain(`(${stored} done before)`);
      expect(user.schedules("stopped")).toEqual(user.schedules("single"));
      expect(stdout).toMatch(/Carlier, one worker.*Carlier, two workers.*Taillard, f = 2.*Taillard, f = 5/s);
      expect(unwrapped(stdout)).toMatch(
        /fresh runs.*claims at full effort.*stored runs of results\/full.*repeated just now, and gave the same/,
      );
      expect(
        stdout
          .trimEnd()
          .split("\n")
          .slice(0, -1)
          .filter(({ length }) => length > 100),
      ).toEqual([]);
    },
  );
});

describe("a results folder", () => {
  let expected;
  beforeAll(async () => {
    await user.succeed(`${SMALL} --out whole`);
    expected = user.schedules("whole");
  });

  test("holds each run once, as JSON lines and as CSV", () => {
    expect(new Set(expected.map(({ seed }) => seed)).size).toBe(4 * 2 * 2 * 2);
    const rows = parse(user.read("whole/runs.csv"), { columns: true });
    expect(rows.map(({ makespan, sequence }) => [Number(makespan), sequence])).toEqual(
      expected.map(({ makespan, sequence }) => [makespan, sequence.join(" ")]),
    );
    expect(JSON.parse(user.read("whole/manifest.json"))).toMatchObject({
      formatVersion: 4,
      systems: [{ node: process.version }],
    });
  });

  test("gives a run the same result in another experiment, and mends a torn last line", async () => {
    await user.succeed("run --instances ta001-x5-i10 --solvers PL --replications 1 --work 300 --out torn");
    appendFileSync(user.at("torn/runs.jsonl"), JSON.stringify(expected[0]).slice(0, 70));
    expect((await user.succeed(`${SMALL} --out torn`)).stderr).toMatch(/1 outdated or damaged line.*2 done before/s);
    expect(user.schedules("torn")).toEqual(expect.arrayContaining(expected));
    expect(user.records("torn")).toHaveLength(expected.length);
  });

  test.runIf(POSIX)("goes on after a write that ran out of room", async () => {
    const limited = ["-c", `trap '' XFSZ; ulimit -f 12; exec "$@"`, "sh", process.execPath, MAIN];
    const full = await start("sh", [...limited, ...`${SMALL} --out full`.split(" ")], { cwd: user.path });
    expect(full).toMatchObject({ status: 2, stderr: expect.stringContaining("repeat the command") });
    const stored = lineCount("full/runs.jsonl");
    expect(stored).toBeGreaterThan(0);
    expect((await user.succeed(`${SMALL} --out full`)).stderr).toContain(`(${stored} done before)`);
    expect(user.schedules("full")).toEqual(expected);
  });

  test("admits one writer at a time", async () => {
    const first = user.fsisp("run --instances ta051-x2-i00 --solvers P --time-ms 60000 --concurrency 1 --out busy");
    try {
      await untilLines("busy/manifest.json", 1);
      const manifest = () => JSON.parse(user.read("busy/manifest.json")).plan;
      const before = manifest();
      const second = await user.fsisp(`${SMALL} --out busy`);
      expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`process ${first.child.pid}`) });
      expect(manifest()).toEqual(before);
    } finally {
      first.child.kill("SIGKILL");
      await first;
    }
  });
});

test("stored runs count only for the same instance, budget and parameters", async () => {
  const run = async ({ instance = example, work = 5, d = 2 }) => {
    user.write("shop.json", instance);
    const solvers = [{ name: "mine", base: "P", parameters: { d } }, "neh"];
    user.write("experiment.json", {
      instances: ["shop.json"],
      workers: [1],
      replications: 1,
      solvers,
      budget: { work },
    });
    const { stderr } = await user.succeed("run --config experiment.json --out changing");
    expect(user.records("changing")).toHaveLength(2);
    return Number(/(\d+) runs? to do/.exec(stderr)?.[1] ?? 0);
  };
  expect(await run({})).toBe(2);
  expect(await run({ d: 3 })).toBe(1);
  expect(await run({ work: 6 })).toBe(2);
  expect(await run({ instance: { ...example, regular: example.regular.with(0, [2, 2, 2, 1]) } })).toBe(2);
  // What was set aside comes back.
  expect(await run({})).toBe(0);
});
