import { sizeOf } from "../../instance-gen/instance.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { compileKernels } from "../../solvers/kernel/kernel.ts";
import type { AnySolution } from "../../solvers/model/solution.ts";
import type { ThreadPool } from "../../solvers/race/tasks.ts";
import { variantKey } from "../plan/variants.ts";
import { type Answer, answerHere, type RunInput } from "./engine.ts";

/** Short runs that let the engine compile the solver's code, its set-up included. */
const WARM_UPS = [{ timeMs: 10 }, { timeMs: 1 }, { timeMs: 1 }];
/** On a larger shop, setting up alone takes longer than they should, and compiles the code too. */
const WARM_UP_OPERATIONS = 20_000;
const warmed = new Set<string>();

/** Runs a built-in solver in this thread, and in a thread pool if it can use one. */
export async function runBuiltIn(name: string, input: RunInput, threadPool?: ThreadPool): Promise<Answer> {
  const solver = BUILT_IN.get(name);
  if (!solver) throw new Error(`There is no solver called ${name}.`);
  const { solve } = solver;
  compileKernels();
  await solver.prepare?.();
  // Otherwise a thread's first run would get less out of its time than the later ones. The results are thrown away.
  const { jobs, machines } = sizeOf(input.instance);
  const code = `${name}/${variantKey(input)}`;
  if ("timeMs" in input.budget && !warmed.has(code) && !solver.prepare && jobs * machines <= WARM_UP_OPERATIONS) {
    warmed.add(code);
    for (const budget of WARM_UPS) await answerHere<AnySolution>({ ...input, budget }, solve);
  }
  const answer = await answerHere<AnySolution>(input, (context) => solve({ ...context, threadPool }));
  return { ...answer, lowerBound: answer.solution.lowerBound };
}
