import { median } from "simple-statistics";
import { solve } from "../../harness/library.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { range } from "../../instance-gen/instance.ts";
import { launchChromium, openPlanner } from "../support/planner-page.ts";
import { print, rounded } from "./measure.ts";

const WORK = 5_000_000;
const ROUNDS = 3;

/** Keeps what the page's search gives, which the page itself shows only in words. */
function listenToWorkers() {
  globalThis.Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.addEventListener("message", ({ data }) => {
        if (data.progress?.isComparing) globalThis.found = data.progress.advice.chosen;
      });
    }
  };
}

/** Both do the same search. The page starts a new worker for each, so its time includes compiling the code. */
export async function page() {
  const browser = await launchChromium();
  const planner = await openPlanner(browser, { hash: `#work=${WORK}` });
  await planner.page.evaluate(listenToWorkers);
  const rows = [];
  for (const name of ["ta021-x2-i00", "ta051-x2-i00", "ta051-x2-i00-w6", "ta111-x2-i00"]) {
    const instance = generateInstance(name);
    await planner.bring(`${name}.json`, JSON.stringify(instance));
    const rates = [];
    for (const _ of range(ROUNDS)) {
      await planner.solve();
      const runs = [
        await planner.page.evaluate(() => globalThis.found),
        await solve(instance, { workers: "all", budget: { work: WORK } }),
      ];
      if (runs[0].iterations !== runs[1].iterations) throw new Error(`${name}: the two searches differ.`);
      rates.push(runs.map(({ iterations, elapsedMs }) => (1000 * iterations) / elapsedMs));
    }
    const [inPage, inNode] = [0, 1].map((side) => median(rates.map((pair) => pair[side])));
    rows.push([name, rounded(inPage), rounded(inNode), median(rates.map(([a, b]) => a / b)).toFixed(2)]);
  }
  print(`Iterations per second, with Chromium ${browser.version()}`, ["", "the page", "Node", "ratio"], rows);
  await browser.close();
}
