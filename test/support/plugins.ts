/** A plug-in that does NEH and then the IGA on the first machine. Each part can be replaced by other code. */
export function plugin({ before = "", budget = "context.budget", after = "" } = {}) {
  return `import { Budget, createEvaluator, IteratedGreedy, neh, shopsOf } from "fsisp";
export default async function (context) {
  const [shop] = shopsOf(context);
  ${before}
  const budget = ${budget};
  const evaluator = createEvaluator(shop, budget);
  const search = new IteratedGreedy(neh(evaluator, budget), evaluator, context.random);
  search.run(budget);
  const { makespan, ...schedule } = search.best.toSchedule();
  ${after}
  return schedule;
}`;
}

/** Code that takes this much processor time, however busy the machine is. */
export const burn = (ms) =>
  `for (const from = process.cpuUsage(); process.cpuUsage(from).user + process.cpuUsage(from).system < ${1000 * ms}; );`;

/** A command that every system's shell can run. */
export const node = (script) => `"${process.execPath}" ${script}`;
