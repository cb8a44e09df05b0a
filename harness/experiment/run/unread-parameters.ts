// A misspelt parameter would give an ablation of identical solvers. Short trial runs show which ones a plug-in reads.

import { closest } from "fastest-levenshtein";
import { groupBy } from "../../../instance-gen/group-by.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import type { Limit } from "../../../solvers/model/budget.ts";
import { listed } from "../../common/words.ts";
import { type PlannedRun, plannedRuns } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import type { Solver } from "../plan/solvers.ts";
import { variantKey } from "../plan/variants.ts";
import { tryPlugin } from "./plugin.ts";
import { inputOf } from "./runner.ts";

const LONGEST_TRIAL = { work: 200_000, timeMs: 200 };
const MOST_TRIALS = 40;
/** The library reads these from the options of its IGA. */
const IGA_OPTIONS = ["d", "alpha", "localSearch"];

function shortened(budget: Limit): Limit {
  return "work" in budget
    ? { work: Math.min(budget.work, LONGEST_TRIAL.work) }
    : { timeMs: Math.min(budget.timeMs, LONGEST_TRIAL.timeMs) };
}

/** The properties that the code asks for or writes down: all that it can take from a copy of its parameters. */
async function propertiesIn(code: string): Promise<string[]> {
  const { transform } = await import("esbuild");
  const { mangleCache } = await transform(code, { mangleProps: /./, mangleQuoted: true, mangleCache: {} });
  const texts = [...code.matchAll(/(?<=")[^"\n]{1,80}(?=")/g)].map(([text]) => text);
  return [...Object.keys(mangleCache ?? {}), ...texts, ...(code.includes("IteratedGreedy") ? IGA_OPTIONS : [])];
}

/** Those that stand in the code as `parameters.NAME`, or on another name for it, even where no trial comes by. */
function readInText(code: string): string[] {
  const aliases = [...code.matchAll(/\bparameters: (\w+)|(\w+) = (?:\w+\.)?parameters\b(?![.?[])/g)];
  const holders = ["parameters", ...aliases.map(([, renamed, assigned]) => renamed ?? assigned)].join("|");
  const reads = code.matchAll(new RegExp(`\\b(?:${holders})(?:\\??\\.(\\w+)|(?:\\?\\.)?\\["([^"]+)"\\])`, "g"));
  return [...reads].map(([, dotted, quoted]) => dotted ?? quoted);
}

async function requireRead(
  code: string,
  solvers: [string, Solver][],
  prepared: Prepared,
  runs: PlannedRun[],
): Promise<void> {
  const read = new Set(readInText(code));
  const unreadOf = ({ parameters }: Solver): string[] => Object.keys(parameters).filter((key) => !read.has(key));
  const lacking = (): [string, Solver] | undefined => solvers.find(([, solver]) => unreadOf(solver).length > 0);
  if (!lacking()) return;
  const own = runs.filter((run) => solvers.some(([name]) => name === run.solver));
  const firsts = [...groupBy(own, (run) => `${run.solver}\n${variantKey(run)}`).values()].map(([run]) => run);
  // Spread over a grid, since one parameter may count only at some values of another.
  const trials = firsts
    .filter((_, index) => index % Math.ceil(firsts.length / MOST_TRIALS) === 0)
    .map((run) => inputOf({ ...run, budget: shortened(run.budget) }, prepared));
  const properties = await propertiesIn(code);
  const asked = new Set(read);
  let isPassedOn = false;
  const isComplete = await tryPlugin(code, trials, ({ named, copied, serialised }) => {
    for (const key of named) asked.add(key);
    for (const key of [...named, ...(copied ? properties : [])]) read.add(key);
    // What another program or a package does with them cannot be seen.
    isPassedOn = serialised || (copied && solvers[0][1].code?.needs.length !== 0);
    return isPassedOn || !lacking();
  });
  const found = lacking();
  if (!isComplete || isPassedOn || !found || trials.length === 0) return;
  const unread = unreadOf(found[1]);
  const known = asked.size > 0 ? [...asked] : IGA_OPTIONS.filter((key) => read.has(key));
  const hint = known.length > 0 ? ` Did you mean "${closest(unread[0], known)}"?` : "";
  throw new InputError(
    `the plug-in ${found[0]} never reads the parameter ${listed(unread.map((key) => `"${key}"`))}, so that would change nothing.${hint} ` +
      `If it needs it only rarely, let it read context.parameters.${unread[0]} when it starts.`,
  );
}

export async function requireParametersRead(prepared: Prepared): Promise<void> {
  const byCode = groupBy(
    [...prepared.solvers].filter(
      ([, { source, parameters }]) => source.kind === "plugin" && Object.keys(parameters).length > 0,
    ),
    ([, { source }]) => (source as { code: string }).code,
  );
  const runs = byCode.size > 0 ? plannedRuns(prepared.plan) : [];
  for (const [code, solvers] of byCode) await requireRead(code, solvers, prepared, runs);
}
