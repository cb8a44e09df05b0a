import type { Budget, Improvement } from "../budget.ts";
import { STEPS_PER_WORK } from "../budget.ts";
import type { Random } from "../random.ts";
import type { Shop } from "../shop.ts";
import type { Crew, InputOf, OutputOf, SearchName } from "./errands.ts";
import { sharedClockMs } from "./errands.ts";

/** Under a work budget, the number of threads must not matter, so a round is always cut as if for this many. */
const WIDTH_UNDER_WORK = 4;
/** About two milliseconds. Less is not worth an errand of its own. */
export const LEAST_SPLIT_WORK = 10_000;
/** For each thread, about 50 ms. A longer round would keep threads waiting when their subtrees end early. */
export const LONGEST_ROUND_WORK = 250_000;

export interface Setting {
  budget: Budget;
  random: Random;
  crew: Crew;
}

interface Order {
  search: SearchName;
  shop: Shop;
  inputs: unknown[];
  workEach: number;
  learn(outputs: never[], work: number): void;
}

/** How many errands of a round should be able to run side by side. */
export function widthOf({ budget, crew }: Setting): number {
  return budget.remainingMs === Infinity ? WIDTH_UNDER_WORK : crew.threads;
}

/** Errands that know nothing of each other. What they find is taken in afterwards, in the order of their adding. */
export class Round {
  readonly width: number;
  private readonly orders: Order[] = [];

  constructor(
    private readonly setting: Setting,
    /** About what all its errands do together. */
    readonly work: number,
  ) {
    this.width = widthOf(setting);
  }

  /** What the whole race has left. */
  get expectedWork(): number {
    return this.setting.budget.expectedWork;
  }

  /** One errand for each input. `learn` gets their outputs, and the work that they did together. */
  add<Name extends SearchName>(
    search: Name,
    shop: Shop,
    inputs: InputOf<Name>[],
    workEach: number,
    learn: (outputs: OutputOf<Name>[], work: number) => void,
  ): void {
    this.orders.push({ search, shop, inputs, workEach, learn });
  }

  /** Lets copies of a heuristic go on from one state, as many as keep the threads busy, and passes on the best. */
  addWalk<Name extends "walk" | "walkPassing">(
    search: Name,
    shop: Shop,
    state: InputOf<Name>,
    { work, leastEach }: { work: number; leastEach: number },
    learn: (winner: OutputOf<Name>, iterations: number) => void,
  ): void {
    const wanted = Math.ceil((this.width * work) / this.work);
    const copies = Math.max(1, Math.min(wanted, Math.floor(work / Math.max(leastEach, LEAST_SPLIT_WORK))));
    this.add(search, shop, Array(copies).fill(state), work / copies, (ends) => {
      const [winner] = ends.toSorted(
        (a, b) => a.best.makespan - b.best.makespan || a.current.makespan - b.current.makespan,
      );
      const iterations = ends.reduce((sum, end) => sum + end.iterations, 0);
      learn(winner, iterations);
    });
  }

  async run(): Promise<void> {
    const { budget, random, crew } = this.setting;
    const planned = this.orders.reduce((sum, { inputs, workEach }) => sum + inputs.length * workEach, 0);
    const scale = Math.min(1, budget.remainingWork / planned);
    const now = sharedClockMs();
    const [originMs, endsAtMs] = [now - budget.elapsedMs, now + budget.remainingMs];
    const outcomes = await crew.run(
      this.orders.flatMap(({ search, shop, inputs, workEach }) =>
        inputs.map((input) => ({ search, shop, input, work: scale * workEach, seed: random.below(2 ** 31), endsAtMs })),
      ),
    );
    for (const { inputs, learn } of this.orders) {
      const own = outcomes.splice(0, inputs.length);
      const before = budget.work;
      for (const { work, trace } of own) {
        for (const step of trace) recordFrom(budget, step, originMs);
        budget.spend(work * STEPS_PER_WORK);
      }
      learn(own.map(({ output }) => output) as never[], budget.work - before);
    }
  }
}

/** Notes an errand's improvement as if the errands had run one after the other. */
function recordFrom({ trace, work }: Budget, [atMs, ownWork, makespan]: Improvement, originMs: number): void {
  const [lastMs, , least] = trace.at(-1) ?? [0, 0, Infinity];
  if (makespan >= least) return;
  trace.push([Math.max(lastMs, Math.round((atMs - originMs) * 100) / 100), work + ownWork, makespan]);
}
