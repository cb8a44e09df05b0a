import type { Budget } from "../budget.ts";
import { Kernel } from "../kernel/kernel.ts";
import { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";

const FOUND = 1;
const FINISHED = 2;
/** Returning now and then lets the engine swap in its optimised code. */
const MAX_STEPS_PER_CALL = 500_000;

/** Branch-and-bound on one shop. It can pause, and searches of other shops can run meanwhile. */
export class TreeSearch {
  nodes = 0;
  /** Once it is true, no schedule of the shop is shorter than `limit`. */
  finished = false;
  /** The shortest schedule that it has found. */
  best: Sequence | undefined;
  private saved: Uint8Array | undefined;

  constructor(
    private readonly shop: Shop,
    public limit: number = Infinity,
  ) {}

  /** Looks for schedules shorter than `limit` and than any limit before it, until it has finished or the budget ends. */
  run(budget: Budget, limit: number = this.limit): void {
    if (this.finished || budget.exhausted()) return;
    this.limit = Math.min(this.limit, limit, this.shop.horizon + 1);
    const kernel = Kernel.for(this.shop, "search");
    const { code } = kernel;
    kernel.load(this.shop, () => code.startSearch(this.limit));
    const memory = new Uint8Array(code.memory.buffer);
    if (this.saved) memory.set(this.saved, code.slotJobsAt.value);

    for (let steps = 1; steps > 0 && !this.finished; steps = budget.grant()) {
      const outcome = code.search(this.limit, Math.min(steps, MAX_STEPS_PER_CALL));
      budget.spend(kernel.result[1]);
      this.nodes += kernel.result[2];
      if (outcome === FOUND) this.keep(kernel, budget);
      this.finished = outcome === FINISHED || this.limit <= this.shop.lowerBound;
    }
    this.saved = this.finished ? undefined : memory.slice(code.slotJobsAt.value, code.searchEnd());
  }

  private keep({ jobs, workers, result }: Kernel, budget: Budget): void {
    this.limit = result[0];
    this.best = Sequence.of(this.shop, { sequence: [...jobs], assignment: [...workers], makespan: this.limit });
    budget.recordImprovement(this.limit);
  }
}
