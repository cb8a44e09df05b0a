import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { ThreadCrew } from "../../harness/threads/crew.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { wholeTree } from "../../solvers/exact/subtrees.ts";
import { runErrand } from "../../solvers/race/errands.ts";
import { shopsOf } from "../../solvers/shop.ts";

vi.mock("../../solvers/race/errands.ts", { spy: true });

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
  const crew = new ThreadCrew(threads);
  onTestFinished(() => crew.close());
  return crew;
}

test("this thread and its helpers share a round, and the outcomes keep the errands' order", async () => {
  const expected = untimed(errands.map(runErrand));
  const crew = crewOf(3);
  const isShared = (ranHere) => ranHere > 0 && ranHere < errands.length;
  do {
    runErrand.mockClear();
    expect(untimed(await crew.run(errands))).toEqual(expected);
  } while (!isShared(runErrand.mock.calls.length));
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

test("helpers start whatever flags the caller's Node has", () => {
  const library = pathToFileURL(packagePath("dist/harness/library.js"));
  const script = `
    import { generateInstance, solve } from "${library}";
    const on = (concurrency) => solve(generateInstance("ta051-x2-i00"), { budget: { work: 2e6 }, concurrency });
    for (const concurrency of [1, 2]) console.log((await on(concurrency)).makespan);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(output).toMatch(/^(\d+)\n\1\n$/);
});
