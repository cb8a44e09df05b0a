import { intoShards, joined, splitInto, type Tree, wholeTree } from "../exact/subtrees.ts";
import { resumeSteps } from "../exact/tree-search.ts";
import { STEPS_PER_WORK } from "../model/budget.ts";
import type { Schedule } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import { LEAST_TASK_WORK, LONGEST_ROUND_WORK, parallelismOf, type Resources, Round } from "./round.ts";

/** Subtrees differ in size, so each thread gets several. */
const TASKS_PER_THREAD = 8;
/** A task does at least this many times the work of getting back into its subtree. */
const WORK_PER_RESUMING = 8;

/** A branch-and-bound tree that is searched a little in each round. */
export class Proof {
  /** The shortest schedule that it has found. */
  best: Schedule | undefined;
  private savedWork = 0;

  constructor(
    private readonly shop: Shop,
    public tree: Tree = wholeTree(Infinity),
  ) {}

  /** Once it is true, no schedule of the shop is shorter than the tree's limit. */
  get finished(): boolean {
    return this.tree.open.length === 0;
  }

  /** Saves up `work`, and spends it on schedules shorter than `limit` once that is worth a task. */
  plan(round: Round, work: number, limit: number, onProgress?: (nodes: number) => void): void {
    const { shop, tree } = this;
    if (this.finished) {
      onProgress?.(0);
      return;
    }
    const leastWork = (WORK_PER_RESUMING * resumeSteps(shop, tree.open[0])) / STEPS_PER_WORK;
    // What small subtrees leave unspent must not pile up into one long round.
    this.savedWork = Math.min(this.savedWork + work, Math.max(2 * work, leastWork));
    if (this.savedWork <= 0 || this.savedWork < leastWork) return;
    const worthwhile = Math.floor(this.savedWork / Math.max(leastWork, LEAST_TASK_WORK));
    const threads = parallelismOf(round.resources);
    const count = threads === 1 ? 1 : Math.max(1, Math.min(worthwhile, TASKS_PER_THREAD * threads));
    const shards = intoShards(splitInto(tree.open, count), count, Math.min(tree.limit, limit));
    const inputs = shards.filter(({ open }) => open.length > 0);
    round.add("tree", shop, inputs, this.savedWork / count, (results, spent) => {
      this.savedWork -= spent;
      const left = results.map((result) => result.tree);
      this.tree = joined(tree, left);
      for (const { best } of results) if (best && best.makespan < (this.best?.makespan ?? Infinity)) this.best = best;
      onProgress?.(this.tree.nodes - tree.nodes);
    });
  }
}

/** Searches some trees side by side, each under its own limit and without heuristics, until they or the budget end. */
export async function searchProofs(proofs: Proof[], resources: Resources, afterRound: () => void): Promise<void> {
  const unfinished = (): Proof[] => proofs.filter(({ finished }) => !finished);
  for (let open = unfinished(); open.length > 0 && !resources.budget.exhausted(); open = unfinished()) {
    const round = new Round(resources, resources.threadPool.threads * LONGEST_ROUND_WORK);
    for (const proof of open) proof.plan(round, round.work / open.length, proof.tree.limit);
    await round.run();
    afterRound();
  }
}
