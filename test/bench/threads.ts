import { median } from "simple-statistics";
import { duration, team } from "../../harness/common/words.ts";
import { generateInstance, solve } from "../../harness/library.ts";
import { print, rounded } from "./measure.ts";

/** Under a work budget, any number of threads reaches the same makespan. */
const SEARCHES = [
  ["ta021-x2-i00", 2],
  ["ta041-x2-i00", 2],
  ["ta051-x2-i00", 2],
  ["ta052-x2-i00", 1],
  ["ta081", 0],
];
const PROOFS = [
  ["ta013-x2-i00", 2],
  ["ta017-x2-i00", 2],
  ["ta017-x5-i00", 2],
  ["ta020-x5-i00", 2],
  ["ta029-x2-i00", 1],
];

async function compared(title, cases, options) {
  const rows = [];
  for (const [name, workers] of cases) {
    const on = (concurrency) => solve(generateInstance(name), { ...options, workers, concurrency });
    const [one, two] = [await on(1), await on(2)];
    if (one.makespan !== two.makespan || one.status !== two.status) throw new Error(`The threads differ on ${name}.`);
    rows.push([`${name}, ${team(workers)}`, one.status, one.elapsedMs, two.elapsedMs]);
  }
  const ratios = rows.map(([, , one, two]) => one / two);
  print(
    title,
    ["", "status", "one thread", "two threads", "ratio"],
    [
      ...rows.map(([name, status, one, two]) => [name, status, duration(one), duration(two), rounded(one / two)]),
      ["median", "", "", "", rounded(median(ratios))],
    ],
  );
}

export async function threads() {
  await compared("hybrid, to the makespan of 25 million units", SEARCHES, { budget: { work: 25e6 } });
  await compared("bnb, to a proof", PROOFS, { solver: "bnb", budget: { timeMs: 600_000 } });
}
