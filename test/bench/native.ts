import { execFileSync } from "node:child_process";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { IteratedGreedy } from "../../solvers/heuristics/iterated-greedy.ts";
import { neh } from "../../solvers/heuristics/neh.ts";
import { evaluatorFor } from "../../solvers/kernel/evaluators.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { print, rounded, sideBySide } from "./measure.ts";

const TIME_MS = 1000;
const TURNS = 15;

function ownRate(shop, seed) {
  const budget = Budget.start({ timeMs: TIME_MS });
  const evaluator = evaluatorFor(shop, budget, "kept");
  const search = new IteratedGreedy(neh(evaluator, budget), evaluator, new Random(seed));
  search.run(budget, 0);
  return (1000 * search.iterations) / budget.elapsedMs;
}

function nativeRate(program, { regular }, seed) {
  const input = [[regular.length, regular[0].length], ...regular].map((row) => `${row.join(" ")}\n`).join("");
  const { iterations, elapsedMs } = JSON.parse(execFileSync(program, [`${TIME_MS}`, `${seed}`], { input }));
  return (1000 * iterations) / elapsedMs;
}

export function native({ native: program }) {
  if (!program) return;
  const rows = ["ta005", "ta021", "ta051", "ta111"].map((name) => {
    const instance = generateInstance(name);
    const [shop] = shopsOf({ instance, workers: 0 });
    let seed = 0;
    const [ours, theirs] = sideBySide([() => ownRate(shop, ++seed), () => nativeRate(program, instance, seed)], TURNS);
    return [`${name}, ${shop.jobs}×${shop.machines}`, ...[ours, theirs, ours / theirs].map(rounded)];
  });
  print("IGA iterations per second against native code", ["", "fsisp", "native", "ratio"], rows);
}
