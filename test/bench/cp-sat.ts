import { mean } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { signed } from "../../harness/common/words.ts";
import { solve } from "../../harness/library.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { print } from "./measure.ts";

const TIME_MS = 2000;
const BASES = ["car5-x5", "car8-x2", "ta004-x5", "ta014-x2", "ta044-x2"];
const drawn = (base) => generateInstance(`${base}-i10-w4`, "bench");

/** Each job skips every fifth machine. */
function withSkips({ regular, ...instance }) {
  return {
    ...instance,
    regular: regular.map((row, job) => row.map((time, at) => ((job + at) % 5 === 0 ? null : time))),
  };
}

const PROBLEMS = [
  ...[false, true].flatMap((nonPermutation) =>
    ["no worker", "one worker", "two workers", undefined, "four, alone or in pairs"].flatMap((name, workers) =>
      name ? [[`${name}${nonPermutation ? ", passing" : ""}`, { workers, nonPermutation }]] : [],
    ),
  ),
  ["four, alone", { workers: 4, staffing: "separate" }],
  ["two workers, skipped machines", { workers: 2 }, withSkips],
];

export async function cpSat() {
  const rows = [];
  for (const [label, problem, change = (instance) => instance] of PROBLEMS) {
    const pairs = [];
    for (const base of BASES) {
      const run = (solver) =>
        solve(change(drawn(base)), { ...problem, solver, budget: { timeMs: TIME_MS }, seed: "bench" });
      pairs.push([await run("hybrid"), await run("cp-sat")]);
    }
    const excesses = pairs.map(([ours, theirs]) => percentAbove(theirs.makespan, ours.makespan));
    const counts = [1, 0, -1].map((sign) => excesses.filter((excess) => Math.sign(excess) === sign).length);
    const proofs = [0, 1].map((side) => pairs.filter((pair) => pair[side].status === "optimal").length);
    rows.push([label, signed(mean(excesses), 2), ...counts, ...proofs]);
  }
  const labels = [
    "problem",
    "cp-sat above hybrid (%)",
    "hybrid shorter",
    "equal",
    "cp-sat shorter",
    "hybrid proves",
    "cp-sat proves",
  ];
  print(`hybrid and cp-sat, ${TIME_MS} ms each on one thread, on ${BASES.length} shops`, labels, rows);
}
