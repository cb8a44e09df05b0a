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

/** The paper's pool from the library's parts, as a user would write it. `rule` is the third argument of createEvaluator. */
export const pool = (rule = "undefined") => `import { createEvaluator, IteratedGreedy, neh, shopsOf } from "fsisp";
export default function (context) {
  const { budget, random } = context;
  const shops = shopsOf(context);
  const bound = Math.min(...shops.map((shop) => shop.lowerBound));
  const all = [];
  const isOver = () => all.some(({ best }) => best.makespan <= bound) || (all.length > 0 && budget.exhausted());
  for (const shop of shops) {
    const evaluator = createEvaluator(shop, budget, ${rule});
    if (!isOver()) all.push(new IteratedGreedy(neh(evaluator, budget), evaluator, random));
  }
  const ranked = (some) => some.toSorted((a, b) => a.best.makespan - b.best.makespan);
  let [members, slices] = [all, Math.max(1, (all.length * (all.length + 1)) / 2 - 1)];
  do {
    for (const member of members) if (!isOver()) member.run(budget.slice(1 / slices--), bound);
    members = ranked(members).slice(0, -1);
  } while (members.length > 1);
  return ranked(all)[0].best.toSchedule();
}`;
