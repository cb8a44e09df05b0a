import { sizeOf } from "../../../instance-gen/instance.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import { compileKernels } from "../../../solvers/kernel/kernel.ts";
import type { Limit } from "../../../solvers/model/budget.ts";
import type { SolverContext } from "../../../solvers/model/problem.ts";
import { statedSolution } from "../../../solvers/model/stated.ts";
import type { RaceContext } from "../../../solvers/race/hybrid.ts";
import { variantKey } from "../plan/variants.ts";
import { type Answer, answerHere, type RunInput } from "./engine.ts";

/** Short runs that let the engine compile the solver's code, its set-up included. */
const WARM_UPS = [{ timeMs: 10 }, { timeMs: 1 }, { timeMs: 1 }];
/** A team has far more code to compile. It gets its own budget a few times, up to this. */
const TEAM_WARM_UPS = { count: 3, mostMs: 150 };
/** On a larger shop, setting up alone takes longer than they should, and compiles the code too. */
const WARM_UP_OPERATIONS = 20_000;
const warmed = new Set<string>();

/** Runs a built-in solver in this thread, and in a thread pool if it can use one. */
export async function runBuiltIn(
  name: string,
  input: RunInput,
  cpuClock: () => number,
  { signal, ...forRace }: Pick<RaceContext, "threadPool" | "onLeader"> & { signal?: AbortSignal } = {},
): Promise<Answer> {
  const solver = BUILT_IN.get(name);
  if (!solver?.solve) throw new Error(`There is no solver called ${name}.`);
  const { solve } = solver;
  compileKernels();
  await solver.prepare?.();
  // Otherwise a thread's first run would get less out of its time than the later ones. The results are thrown away.
  const { jobs, machines } = sizeOf(input.instance);
  const code = `${name}/${variantKey({ ...input, workers: input.staffingRule ? 1 : input.workers })}`;
  if ("timeMs" in input.budget && !warmed.has(code) && !solver.prepare && jobs * machines <= WARM_UP_OPERATIONS) {
    warmed.add(code);
    const ofTeam = Array<Limit>(TEAM_WARM_UPS.count).fill({
      timeMs: Math.min(input.budget.timeMs, TEAM_WARM_UPS.mostMs),
    });
    for (const budget of input.staffingRule ? ofTeam : WARM_UPS)
      await answerHere({ ...input, budget }, solve, cpuClock);
  }
  const solveUntilStopped = (context: SolverContext): ReturnType<typeof solve> => {
    signal?.addEventListener("abort", () => context.budget.stop());
    return solve({ ...context, ...forRace });
  };
  const answer = await answerHere(input, solveUntilStopped, cpuClock);
  const solution = statedSolution(input, answer.solution);
  return { ...answer, solution, lowerBound: solution.lowerBound };
}
