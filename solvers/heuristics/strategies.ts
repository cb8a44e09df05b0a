import type { SplitRule } from "../kernel/evaluator.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import { plainMakespan } from "../model/plain-makespan.ts";
import type { SolverContext } from "../model/problem.ts";
import { type Shop, shopsOf } from "../model/shop.ts";
import type { Solution } from "../model/solution.ts";
import { IteratedGreedy, PAPER_PARAMETERS } from "./iterated-greedy.ts";
import { neh } from "./neh.ts";

function byMakespan(a: IteratedGreedy, b: IteratedGreedy): number {
  return a.best.makespan - b.best.makespan;
}

/** What the paper's strategies share: one IGA for each machine that the workers can operate. */
class Searches {
  readonly shops: Shop[];
  readonly lowerBound: number;
  readonly started: IteratedGreedy[] = [];

  constructor(
    private readonly context: SolverContext,
    private readonly rule: SplitRule,
  ) {
    this.shops = shopsOf(context);
    this.lowerBound = Math.min(...this.shops.map((shop) => shop.lowerBound));
  }

  /** Never before there is a schedule to return. */
  get over(): boolean {
    const { started, lowerBound, context } = this;
    const proved = started.some(({ best }) => best.makespan <= lowerBound);
    return proved || (started.length > 0 && context.budget.exhausted());
  }

  start(shop: Shop): IteratedGreedy {
    const { budget, random, parameters } = this.context;
    const evaluator = evaluatorFor(shop, budget, this.rule);
    const options = { ...PAPER_PARAMETERS, ...parameters };
    const search = new IteratedGreedy(neh(evaluator, budget), evaluator, random, options);
    this.started.push(search);
    return search;
  }

  startAll(): IteratedGreedy[] {
    for (const shop of this.shops) if (!this.over) this.start(shop);
    return this.started;
  }

  solution(): Solution {
    const { best } = this.started.toSorted(byMakespan)[0];
    // The kernel leaves out the assignment under this rule.
    if (this.rule === "finish-first") plainMakespan(best, true);
    const iterations = this.started.reduce((sum, search) => sum + search.iterations, 0);
    return { schedule: best.snapshot(), lowerBound: this.lowerBound, iterations };
  }
}

export function bestOfNeh(context: SolverContext): Solution {
  const searches = new Searches(context, "finish-first");
  searches.startAll();
  return searches.solution();
}

/** S: an equal share of the budget for each machine. */
export function equalShares(context: SolverContext): Solution {
  const searches = new Searches(context, "finish-first");
  for (const [index, shop] of searches.shops.entries()) {
    if (searches.over) break;
    const share = context.budget.slice(1 / (searches.shops.length - index));
    searches.start(shop).run(share, searches.lowerBound);
  }
  return searches.solution();
}

/** P, PL, PD and P-fast: a slice for each member of the pool, then the worst leaves, until one is left. */
export function pool(context: SolverContext, rule: SplitRule): Solution {
  const searches = new Searches(context, rule);
  let members = searches.startAll();
  let slicesLeft = Math.max(1, (members.length * (members.length + 1)) / 2 - 1);
  do {
    for (const member of members) {
      if (!searches.over) member.run(context.budget.slice(1 / slicesLeft--), searches.lowerBound);
    }
    members = members.toSorted(byMakespan).slice(0, -1);
  } while (members.length > 1);
  return searches.solution();
}
