import { type Budget, type Improvement, STEPS_PER_WORK } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Schedule } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import type { InputOf, OutputOf, SearchName, ThreadPool } from "./tasks.ts";

/** Under a work budget, the number of threads must not matter, so a round is always cut as if for this many. */
const THREADS_UNDER_WORK = 4;
/** About two milliseconds. Less is not worth a task of its own. */
export const LEAST_TASK_WORK = 10_000;
/** For each thread, about 50 ms. A longer round would keep threads waiting when their subtrees end early. */
export const LONGEST_ROUND_WORK = 250_000;

/** What rounds draw on. */
export interface Resources {
  budget: Budget;
  random: Random;
  threadPool: ThreadPool;
  /** Hears of a good schedule before each round of a race. It need not be better than the last. */
  onLeader?(schedule: Schedule): void;
}

/** Tasks of one search on one shop. */
interface TaskGroup {
  search: SearchName;
  shop: Shop;
  inputs: unknown[];
  workEach: number;
  onResults(outputs: never[], work: number): void;
}

/** How many tasks of a round should be able to run side by side. */
export function parallelismOf({ budget, threadPool }: Resources): number {
  return budget.remainingMs === Infinity ? THREADS_UNDER_WORK : threadPool.threads;
}

/** The work of a task that is worth its set-up, or this share of a budget that is too small for such tasks. Never zero. */
export function leastTaskWork(budget: Budget, share: number): number {
  return Math.max(Number.EPSILON, Math.min(LEAST_TASK_WORK, share * budget.expectedWork));
}

/** Tasks that know nothing of each other. What they find is taken in afterwards, in the order of their adding. */
export class Round {
  private readonly groups: TaskGroup[] = [];

  constructor(
    readonly resources: Resources,
    /** About what all its tasks do together. */
    readonly work: number,
  ) {}

  /** Into how many tasks this much of the round's work should be cut, to keep all threads busy. */
  tasksFor(work: number): number {
    return Math.ceil((parallelismOf(this.resources) * work) / this.work);
  }

  /** The same for copies of one search, each of which needs `leastEach` to be worth its start. */
  copiesFor(work: number, leastEach: number): number {
    return Math.max(1, Math.min(this.tasksFor(work), Math.floor(work / Math.max(leastEach, LEAST_TASK_WORK))));
  }

  /** One task for each input. `onResults` gets their outputs, and the work that they did together. */
  add<Name extends SearchName>(
    search: Name,
    shop: Shop,
    inputs: InputOf<Name>[],
    workEach: number,
    onResults: (outputs: OutputOf<Name>[], work: number) => void,
  ): void {
    this.groups.push({ search, shop, inputs, workEach, onResults });
  }

  async run(): Promise<void> {
    const { budget, random, threadPool } = this.resources;
    const planned = this.groups.reduce((sum, { inputs, workEach }) => sum + inputs.length * workEach, 0);
    const scale = Math.min(1, budget.remainingWork / planned);
    const now = threadPool.clockMs();
    const [originMs, endsAtMs] = [now - budget.elapsedMs, now + budget.remainingMs];
    const results = await threadPool.run(
      this.groups.flatMap(({ search, shop, inputs, workEach }) =>
        inputs.map((input) => ({ search, shop, input, work: scale * workEach, seed: random.below(2 ** 31), endsAtMs })),
      ),
    );
    for (const { inputs, onResults } of this.groups) {
      const own = results.splice(0, inputs.length);
      const before = budget.work;
      for (const { work, trace } of own) {
        for (const step of trace) recordFrom(budget, step, originMs);
        budget.spend(work * STEPS_PER_WORK);
      }
      onResults(own.map(({ output }) => output) as never[], budget.work - before);
    }
  }
}

/** Notes a task's improvement as if the tasks had run one after the other. */
function recordFrom({ trace, work }: Budget, [atMs, ownWork, makespan]: Improvement, originMs: number): void {
  const [lastMs, , least] = trace.at(-1) ?? [0, 0, Infinity];
  if (makespan >= least) return;
  trace.push([Math.max(lastMs, Math.round((atMs - originMs) * 100) / 100), work + ownWork, makespan]);
}
