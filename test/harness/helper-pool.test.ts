import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { HelperPool } from "../../harness/threads/helper-pool.ts";
import { releaseHelper, takeHelper } from "../../harness/threads/idle-helpers.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { wholeTree } from "../../solvers/exact/subtrees.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { runErrand } from "../../solvers/race/tasks.ts";

vi.mock("../../solvers/race/tasks.ts", { spy: true });

const errands = shopsOf({ instance: generateInstance("ta021-x2-i00"), workers: 1 }).map((shop, index) => ({
  search: "tree",
  shop,
  input: wholeTree(Infinity),
  work: 2000 + 100 * index,
  seed: index,
  endsAtMs: Infinity,
}));
const untimed = (outcomes) => outcomes.map(({ output, work }) => ({ output, work }));

function crewOf(threads) {
  const crew = new HelperPool(threads);
  onTestFinished(() => crew.close());
  return crew;
}

async function untilShared(crew, round) {
  const expected = untimed(round.map(runErrand));
  do {
    runErrand.mockClear();
    expect(untimed(await crew.run(round))).toEqual(expected);
  } while ([0, round.length].includes(runErrand.mock.calls.length));
}

test("this thread and its helpers share a round, and the outcomes keep the errands' order", async () => {
  await untilShared(crewOf(3), errands);
});

test("an error in a helper fails the round", async () => {
  // A helper looks its shop up by the machine, and finds none.
  const lost = errands.map((errand) => ({ ...errand, shop: Object.create(errand.shop, { machine: { value: -1 } }) }));
  runErrand.mockImplementation(() => ({}));
  onTestFinished(() => runErrand.mockRestore());
  const crew = crewOf(3);
  const untilAHelperTakesOne = async () => {
    for (;;) await crew.run(lost);
  };
  await expect(untilAHelperTakesOne()).rejects.toThrow(/undefined/);
});

test("the next crew takes over the helpers, and gets only its own outcomes", async () => {
  const first = crewOf(2);
  await untilShared(first, errands);
  await first.close();
  const shops = shopsOf({ instance: generateInstance("ta022-x2-i00"), workers: 1 });
  await untilShared(
    crewOf(2),
    errands.map((errand, index) => ({ ...errand, shop: shops[index] })),
  );
});

test("a helper that nobody takes ends", async () => {
  const helper = takeHelper();
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const terminate = vi.spyOn(helper, "terminate");
  releaseHelper(helper);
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
