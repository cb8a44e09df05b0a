import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { HelperPool } from "../../../../harness/experiment/threads/helper-pool.ts";
import { pack } from "../../../../harness/experiment/threads/packed-instance.ts";
import { RecentlyUsed } from "../../../../harness/experiment/threads/recently-used.ts";
import { onThread, releaseThread, takeThread } from "../../../../harness/experiment/threads/threads.ts";
import { generateInstance } from "../../../../instance-gen/benchmark.ts";
import { packagePath } from "../../../../instance-gen/package-files.ts";
import { wholeTree } from "../../../../solvers/exact/subtrees.ts";
import { shopsOf } from "../../../../solvers/model/shop.ts";
import { runTask } from "../../../../solvers/race/tasks.ts";

vi.mock("../../../../solvers/race/tasks.ts", { spy: true });

const tasks = shopsOf({ instance: generateInstance("ta021-x2-i00"), workers: 1 }).map((shop, index) => ({
  search: "tree",
  shop,
  input: wholeTree(Infinity),
  work: 2000 + 100 * index,
  seed: index,
  endsAtMs: Infinity,
}));
const untimed = (results) => results.map(({ output, work }) => ({ output, work }));

function poolOf(threads) {
  const pool = new HelperPool(threads);
  onTestFinished(() => pool.close());
  return pool;
}

async function untilShared(pool, round) {
  const expected = untimed(round.map((task) => runTask(task, 0)));
  do {
    runTask.mockClear();
    expect(untimed(await pool.run(round))).toEqual(expected);
  } while ([0, round.length].includes(runTask.mock.calls.length));
}

test("this thread and its helpers share a round, and the results keep the tasks' order", async () => {
  await untilShared(poolOf(3), tasks);
});

test("an error in a helper fails the round", async () => {
  // A helper builds its shop from the staffing, and finds no such worker.
  const lost = tasks.map((task) => ({ ...task, shop: Object.create(task.shop, { staffing: { value: [[7]] } }) }));
  runTask.mockImplementation(() => ({}));
  onTestFinished(() => runTask.mockRestore());
  const pool = poolOf(3);
  const untilAHelperTakesOne = async () => {
    for (;;) await pool.run(lost);
  };
  await expect(untilAHelperTakesOne()).rejects.toThrow(/undefined/);
});

test("the next pool takes over the helpers, and gets only its own results", async () => {
  const first = poolOf(2);
  await untilShared(first, tasks);
  await first.close();
  const shops = shopsOf({ instance: generateInstance("ta022-x2-i00"), workers: 1 });
  await untilShared(
    poolOf(2),
    tasks.map((task, index) => ({ ...task, shop: shops[index] })),
  );
});

test("a helper that nobody takes ends", async () => {
  const helper = takeThread();
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const terminate = vi.spyOn(helper, "terminate");
  releaseThread(helper);
  vi.advanceTimersByTime(1000);
  expect(terminate).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(terminate).toHaveBeenCalledOnce();
});

test("helpers start whatever flags the caller's Node has, and let it exit", () => {
  const library = pathToFileURL(packagePath("dist/harness/library.js"));
  const script = `
    import { generateInstance, solve } from "${library}";
    const on = (concurrency) => solve(generateInstance("ta051-x2-i00"), { budget: { work: 2e6 }, concurrency });
    for (const concurrency of [1, 2]) console.log((await on(concurrency)).makespan);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
    timeout: 25_000,
  });
  expect(output).toMatch(/^(\d+)\n\1\n$/);
});

test("a thread's cache keeps only what it used last", () => {
  const cache = new RecentlyUsed(2);
  const made = [];
  for (const key of "abacab") cache.get(key, () => made.push(key));
  expect(made.join("")).toBe("abcb");
});

test("a call that fails or is stopped ends its thread, and the next call gets another", async () => {
  const batch = (work) => ({
    solver: "P",
    inputs: [{ instance: pack(generateInstance("ta021")), workers: 0, seed: 1, budget: { work }, parameters: {} }],
  });
  const call = (input, signal = new AbortController().signal) =>
    onThread("dist/harness/experiment/run/batch.js", input, signal);
  await expect(call(null)).rejects.toThrow(/null/);
  await expect(call(batch(1e12), AbortSignal.timeout(200))).rejects.toThrow(/aborted/);
  expect((await call(batch(100)))[0].solution.sequence).toHaveLength(20);
});
