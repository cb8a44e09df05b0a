import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { groupBy } from "../../../instance-gen/group-by.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import type { Entry } from "../../catalogue/catalogue.ts";
import { catalogueFile } from "../../catalogue/catalogue.ts";
import { improveCatalogue } from "../../catalogue/improve.ts";
import { team } from "../../common/words.ts";
import { namesMatching } from "../../plan/patterns.ts";
import { KEEPS_ONE_ORDER } from "../../plan/solvers.ts";
import { readResults } from "../../store/results.ts";
import { BUDGET_FLAGS, CONCURRENCY_FLAG, limitFrom, PASSING_FLAG, parse } from "../parser.ts";
import { note } from "../progress.ts";

function drawnInstancesMatching(pattern: string): string[] {
  const names = namesMatching(pattern).filter((name) => name.includes("-"));
  if (names.length === 0) throw new InputError(`"${pattern}" matches no instance with workers, such as ta021-x2-i00.`);
  return names;
}

function noteChange({ instance, workers, lowerBound, makespan, proved }: Entry, before: Entry | undefined): void {
  if (before?.lowerBound === lowerBound && before.makespan === makespan) return;
  note(`${instance}, ${team(workers)}: ${proved ? `${makespan}, proved` : `between ${lowerBound} and ${makespan}`}`);
}

export default async function bounds(args: string[]): Promise<number> {
  const flags = parse(args, "bounds", "", {
    file: { type: "string", describe: "The catalogue (default: the package's own)" },
    instances: { type: "string", array: true, default: ["*"], describe: "Names or patterns" },
    workers: { type: "number", array: true, choices: [1, 2], default: [1, 2] },
    solver: { choices: ["bnb", "hybrid"], describe: "bnb (the default) for proofs, hybrid for better schedules" },
    ...PASSING_FLAG,
    from: { type: "string", array: true, describe: "Results folders whose better schedules are taken in" },
    ...BUDGET_FLAGS,
    ...CONCURRENCY_FLAG,
  } as const);
  const nonPermutation = flags["non-permutation"];
  if (nonPermutation && flags.solver === "bnb") throw new InputError(`bnb ${KEEPS_ONE_ORDER}.`);
  const entries = await improveCatalogue({
    file: flags.file ?? catalogueFile(nonPermutation),
    nonPermutation,
    instances: [...new Set(flags.instances.flatMap(drawnInstancesMatching))].map((name) => generateInstance(name)),
    workers: [...new Set(flags.workers)] as (1 | 2)[],
    solver: flags.solver ?? "bnb",
    limit: limitFrom(flags) ?? { timeMs: 1000 },
    sources: (flags.from ?? []).map(readResults),
    concurrency: flags.concurrency,
    onEntry: noteChange,
  });
  const setOf = ({ instance, workers }: Entry): string =>
    `${instance.startsWith("car") ? "Carlier" : "Taillard"}, ${team(workers)}`;
  for (const [set, members] of groupBy(entries, setOf)) {
    console.log(`${set}: ${members.filter(({ proved }) => proved).length} of ${members.length} proved`);
  }
  return 0;
}
