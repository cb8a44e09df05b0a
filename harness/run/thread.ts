import { BUILT_IN } from "../../solvers/built-in.ts";
import { compileKernels } from "../../solvers/kernel/kernel.ts";
import { type Answer, answerHere, type Task } from "./engine.ts";

/** What each thread of the pool runs. */
export default async function runBuiltIn({ name, task }: { name: string; task: Task }): Promise<Answer> {
  const solver = BUILT_IN.get(name);
  if (!solver) throw new Error(`There is no solver called ${name}.`);
  compileKernels();
  await solver.prepare?.();
  const answer = await answerHere(task, solver.solve);
  return { ...answer, lowerBound: answer.solution.lowerBound };
}
