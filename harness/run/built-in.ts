import { sizeOf } from "../../instance-gen/instance.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { compileKernels } from "../../solvers/kernel/kernel.ts";
import type { Crew } from "../../solvers/race/errands.ts";
import type { Standing } from "../../solvers/solution.ts";
import { variantKey } from "../../solvers/solver.ts";
import { type Answer, answerHere, type Task } from "./engine.ts";

/** Short runs that let the engine compile the solver's code, its set-up included. */
const WARM_UPS = [{ timeMs: 10 }, { timeMs: 1 }, { timeMs: 1 }];
/** On a larger shop, setting up alone takes longer than they should, and compiles the code too. */
const WARM_UP_OPERATIONS = 20_000;
const warmed = new Set<string>();

/** Runs a built-in solver in this thread, with the help of a crew if it can use one. */
export async function runBuiltIn(name: string, task: Task, crew?: Crew): Promise<Answer> {
  const solver = BUILT_IN.get(name);
  const solve = task.nonPermutation ? solver?.solvePassing : solver?.solve;
  if (!solver || !solve) throw new Error(`There is no solver called ${name} for this problem.`);
  compileKernels();
  await solver.prepare?.();
  // Otherwise a thread's first run would get less out of its time than the later ones. The results are thrown away.
  const { jobs, machines } = sizeOf(task.instance);
  const code = `${name}/${variantKey(task)}`;
  if ("timeMs" in task.budget && !warmed.has(code) && !solver.prepare && jobs * machines <= WARM_UP_OPERATIONS) {
    warmed.add(code);
    for (const budget of WARM_UPS) await answerHere<Standing>({ ...task, budget }, solve);
  }
  const answer = await answerHere<Standing>(task, (context) => solve({ ...context, crew }));
  return { ...answer, lowerBound: answer.solution.lowerBound };
}
