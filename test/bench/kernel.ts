import { generateInstance } from "../../instance-gen/benchmark.ts";
import { wholeTree } from "../../solvers/exact/subtrees.ts";
import { searchTree } from "../../solvers/exact/tree-search.ts";
import { IteratedGreedy } from "../../solvers/heuristics/iterated-greedy.ts";
import { localSearch } from "../../solvers/heuristics/local-search.ts";
import { neh } from "../../solvers/heuristics/neh.ts";
import { BlockSequence } from "../../solvers/kernel/block-sequence.ts";
import { evaluatorFor } from "../../solvers/kernel/evaluators.ts";
import { PassingEvaluator } from "../../solvers/kernel/passing-evaluator.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { PlainEvaluator } from "../support/plain-evaluator.ts";
import { perSecond, print, rounded, sideBySide } from "./measure.ts";

const BASES = ["ta005", "ta021", "ta051", "ta081", "ta111"];
const TEAMS = [
  ["no worker", 0, "kept"],
  ["one worker", 1, "kept"],
  ["two workers, kept", 2, "kept"],
  ["two workers, finish-first", 2, "finish-first"],
];

const sizeName = ({ jobs, machines }) => `${jobs}×${machines}`;

/** The workers stand at the middle machine. */
function shopOf(base, workers) {
  const shops = shopsOf({ instance: generateInstance(`${base}-x2-i00`), workers });
  return shops[shops.length >> 1];
}

/** There no job moves, so that every measurement does the same insertions. */
function localOptimum(shop, rule) {
  const budget = Budget.start();
  const evaluator = evaluatorFor(shop, budget, rule);
  const sequence = neh(evaluator, budget);
  localSearch(sequence, evaluator, new Random(1), budget);
  return sequence;
}

function insertionRate(evaluator, sequence, batch = 16) {
  const jobs = sequence.jobs.slice(0, batch);
  const { makespan } = sequence;
  let calls = 0;
  return () =>
    perSecond(() => {
      for (let repeat = 0; repeat < batch; repeat++) {
        // Under the same limit twice, the kernel would only look up its last answer.
        sequence.makespan = makespan - (calls++ % 2);
        evaluator.shiftFirst(sequence, jobs, batch);
      }
      sequence.makespan = makespan;
      return batch * batch;
    });
}

function searchWith(create, start) {
  const budget = Budget.start();
  const search = new IteratedGreedy(start, create(budget), new Random(1));
  const spend = (work) => {
    const before = budget.work;
    search.run(budget.slice(1, work), 0);
    return budget.work - before;
  };
  return { search, budget, spend };
}

function compared(shop, rule) {
  const start = localOptimum(shop, rule);
  const onKernel = (budget) => evaluatorFor(shop, budget, rule);
  const plain = (budget) => new PlainEvaluator(shop, budget, rule);
  const [fast, slow] = [searchWith(onKernel, start), searchWith(plain, start)];
  const [insertions, plainInsertions, work, plainWork] = sideBySide(
    [
      insertionRate(onKernel(Budget.start()), start),
      insertionRate(plain(Budget.start()), start, 1),
      () => perSecond(() => fast.spend(20_000)),
      () => perSecond(() => slow.spend(30)),
    ],
    3,
  );
  while (fast.search.iterations < 5) fast.spend(20_000);
  const iterationsPerWork = fast.search.iterations / fast.budget.work;
  const iterations = [work * iterationsPerWork, plainWork * iterationsPerWork];
  return [insertions, plainInsertions, insertions / plainInsertions, ...iterations, work / plainWork].map(rounded);
}

export function kernel() {
  const rows = TEAMS.flatMap(([name, workers, rule]) =>
    BASES.map((base) => shopOf(base, workers)).map((shop) => [`${sizeName(shop)}, ${name}`, ...compared(shop, rule)]),
  );
  const labels = ["", "insertions/s", "plain", "ratio", "iterations/s", "plain", "ratio"];
  print("The kernel against the plain evaluator", labels, rows, [
    "Both make the same search. Iterations are work per second times the kernel's iterations per work, since one plain iteration can take minutes.",
  ]);
}

/** Insertions of one job, which the kernel cannot cut short. */
function passingRate(shop) {
  const evaluator = new PassingEvaluator(shop, Budget.start(), new Random(1));
  const sequence = BlockSequence.from(shop, localOptimum(shop, "kept").snapshot());
  return () =>
    perSecond(() => {
      evaluator.insert(sequence, sequence.removeAt(0));
      return 1;
    });
}

export function growth() {
  const pairs = [
    ["ta011", "ta091"],
    ["ta021", "ta101"],
    ["ta051", "ta111"],
  ];
  const rows = pairs.map((bases) => {
    const shops = bases.map((base) => shopOf(base, 1));
    const [small, large] = sideBySide(
      shops.map((shop) => insertionRate(evaluatorFor(shop, Budget.start(), "kept"), localOptimum(shop, "kept"))),
    );
    const passing = sideBySide(shops.map(passingRate));
    return [shops.map(sizeName).join(" to "), rounded(small / large), rounded(passing[0] / passing[1])];
  });
  print("Ten times the jobs, one worker", ["", "time per insertion, ratio", "when jobs may pass"], rows);
}

function nodeRate(shop) {
  let left = wholeTree(Infinity);
  return () =>
    perSecond(() => {
      if (left.open.length === 0) left = wholeTree(Infinity);
      left = searchTree(shop, { ...left, nodes: 0 }, Budget.start({ work: 20_000 })).tree;
      return left.nodes;
    });
}

export function tree() {
  const rows = BASES.map((base) => {
    const shops = [0, 1, 2].map((workers) => shopOf(base, workers));
    return [sizeName(shops[0]), ...sideBySide(shops.map(nodeRate), 3).map(rounded)];
  });
  print("Branch-and-bound, nodes per second", ["", "no worker", "one worker", "two workers"], rows);
}
