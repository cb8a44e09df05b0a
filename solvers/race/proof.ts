import { STEPS_PER_WORK } from "../budget.ts";
import type { Tree } from "../exact/subtrees.ts";
import { dealt, joined, splitInto, wholeTree } from "../exact/subtrees.ts";
import { resumeSteps } from "../exact/tree-search.ts";
import type { Shop } from "../shop.ts";
import type { Candidate } from "../solution.ts";
import type { Round } from "./round.ts";
import { LEAST_SPLIT_WORK } from "./round.ts";

/** Subtrees differ in size, so each thread gets several. */
const HANDS_PER_THREAD = 8;
/** An errand does at least this many times the work of getting back into its subtree. */
const WORK_PER_RESUMING = 8;

/** A branch-and-bound tree that is searched a little in each round. */
export class Proof {
  private credit = 0;

  constructor(
    private readonly shop: Shop,
    public tree: Tree = wholeTree(Infinity),
  ) {}

  /** Once it is true, no schedule of the shop is shorter than the tree's limit. */
  get finished(): boolean {
    return this.tree.open.length === 0;
  }

  /** Saves up `work`, and spends it on schedules shorter than `limit` once that is worth an errand. */
  plan(round: Round, work: number, limit: number, learn: (found: Candidate | undefined, nodes: number) => void): void {
    const { shop, tree } = this;
    if (this.finished) {
      learn(undefined, 0);
      return;
    }
    const leastWork = (WORK_PER_RESUMING * resumeSteps(shop, tree.open[0])) / STEPS_PER_WORK;
    // What small subtrees leave unspent must not pile up into one long round.
    this.credit = Math.min(this.credit + work, Math.max(2 * work, leastWork));
    if (this.credit <= 0 || this.credit < leastWork) return;
    const worthwhile = Math.floor(this.credit / Math.max(leastWork, LEAST_SPLIT_WORK));
    const hands = round.width === 1 ? 1 : Math.max(1, Math.min(worthwhile, HANDS_PER_THREAD * round.width));
    const shares = dealt(splitInto(tree.open, hands), hands, Math.min(tree.limit, limit)).filter(
      ({ open }) => open.length > 0,
    );
    round.add("tree", shop, shares, this.credit / hands, (results, spent) => {
      this.credit -= spent;
      this.tree = joined(
        tree,
        results.map((result) => result.tree),
      );
      for (const result of results) learn(result.best, result.tree.nodes);
    });
  }
}
