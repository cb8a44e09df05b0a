import { existsSync } from "node:fs";
import { parse as parsePath } from "node:path";
import type { InferredOptionTypes } from "yargs";
import { InputError } from "../../instance-gen/input-error.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { warn } from "../common/messages.ts";
import { listed } from "../common/words.ts";
import { type Experiment, parseExperiment, readExperiment, type SolverEntry } from "../experiment/plan/experiment.ts";
import type { Prepared } from "../experiment/plan/prepare.ts";
import { AS_NAMED, prepare } from "../experiment/plan/prepare.ts";
import { PRESET_NAMES, presetExperiment } from "../experiment/plan/presets.ts";
import { asRecordedIn, isManifest, requireAsRecorded } from "../experiment/run/recorded.ts";
import { requireParametersRead } from "../experiment/run/unread-parameters.ts";
import { SOURCE_FLAGS, sourceFrom } from "./instance-flags.ts";
import { amountFlag, BUDGET_FLAGS, countFlag, limitFrom, PASSING_FLAG, TEAMS_FLAGS } from "./parser.ts";

/** These narrow an experiment, or replace its lists. */
export const PART_FLAGS = {
  instances: {
    type: "string",
    array: true,
    describe: "Names, patterns such as 'ta00?-x2-*', or files. 'ta*' is the paper's ta001 to ta060",
  },
  ...TEAMS_FLAGS,
  solvers: { type: "string", array: true, describe: `${[...BUILT_IN.keys()].join(", ")}, or the experiment's own` },
  ...PASSING_FLAG,
  replications: countFlag("replications", "Runs of each solver on each instance", 10_000),
} as const;

export const EXPERIMENT_FLAGS = {
  out: { type: "string", demandOption: true, describe: "The results folder" },
  preset: { choices: PRESET_NAMES, conflicts: "config", describe: "The experiment to start from (default: default)" },
  config: { type: "string", describe: "An experiment file to start from" },
  ...PART_FLAGS,
  ...BUDGET_FLAGS,
  "time-factor": {
    ...amountFlag("time-factor", "T: a budget of T·n·m/2 ms, as in flow shop papers"),
    conflicts: ["time-ms", "work"],
  },
  "same-seeds": { type: "boolean", describe: "Give all solvers the same seeds" },
  plugin: { type: "string", array: true, describe: "Add a solver in TypeScript or JavaScript: FILE or NAME=FILE" },
  external: { type: "string", array: true, describe: "Add a program as a solver: NAME=COMMAND" },
  rerun: { type: "string", array: true, describe: "Run these solvers as they are now, whatever is stored of them" },
  "retry-failed": { type: "boolean", describe: "Run the failed runs again" },
  "memory-mb": countFlag("memory-mb", "Memory limit of a plug-in or program (default 4096)", 2 ** 24, 256),
  ...SOURCE_FLAGS,
} as const;

/** Without workers, the six variants of each are one shop. */
const PAPER_SHOPS = ["car?", "ta0[0-5]?", "ta060"];

type Flags = Partial<InferredOptionTypes<typeof EXPERIMENT_FLAGS>>;

function addedSolvers({ plugin = [], external = [] }: Flags): SolverEntry[] {
  const named = (text: string): string[] | undefined => /^([^=]+)=(.+)$/s.exec(text)?.slice(1);
  const plugins = plugin.map((text): SolverEntry => {
    // A folder on the way to a file may have "=" in its name.
    const [name, file] = (existsSync(text) ? undefined : named(text)) ?? [parsePath(text).name, text];
    return { name, plugin: file };
  });
  const programs = external.map((text): SolverEntry => {
    const [name, command] = named(text) ?? [];
    if (!command) throw new InputError(`--external takes NAME=COMMAND, such as "mine=python3 mine.py", not "${text}".`);
    return { name, command };
  });
  return [...plugins, ...programs];
}

/** The preset or file, with the other flags laid over it. */
export function experimentFrom(flags: Flags): Experiment {
  const start = flags.config ? readExperiment(flags.config) : presetExperiment(flags.preset ?? "default");
  const isDefault = !flags.config && !flags.preset;
  const added = addedSolvers(flags);
  const budget = flags["time-factor"] ? { timeFactor: flags["time-factor"] } : limitFrom(flags);
  const isAdded = (name: string): boolean => added.some((entry) => entry.name === name);
  const chosen = (name: string): SolverEntry => {
    const entry = start.solvers.find((solver) => solver.name === name) ?? { name };
    // Who names PD wants it on all their instances, though the paper runs it on Carlier's alone.
    return name === "PD" && !flags.config ? { name } : entry;
  };
  // Nobody has asked for a preset's strategies by name, so they go without a word where they do not apply.
  const [workers, staffing] = [flags.workers ?? start.workers, flags.staffing ?? start.staffing];
  const onlyTeams = staffing ? !staffing.includes("shared") : workers.every((count) => count === "all" || count > 2);
  const applies = ({ name }: SolverEntry): boolean => {
    const { passing, teams, longBudget } = BUILT_IN.get(name) ?? {};
    // Under one budget for all, PL would be P again, and stand in the tables under a false name.
    if (longBudget && budget && isDefault) return false;
    return Boolean(flags.config || ((passing || !flags["non-permutation"]) && (teams || !onlyTeams)));
  };
  const solvers = (flags.solvers?.map(chosen) ?? start.solvers.filter(applies)).filter(({ name }) => !isAdded(name));
  return parseExperiment({
    ...start,
    ...sourceFrom(flags, start.read),
    instances: flags.instances ?? (isDefault && workers.every((count) => count === 0) ? PAPER_SHOPS : start.instances),
    workers,
    staffing,
    replications: flags.replications ?? start.replications,
    nonPermutation: (flags["non-permutation"] ?? start.nonPermutation) || undefined,
    sameSeeds: flags["same-seeds"] ?? start.sameSeeds,
    budget: budget ?? start.budget,
    solvers: [...solvers, ...added].map((entry) => (budget ? { ...entry, budget: undefined } : entry)),
  });
}

/** A cluster's tasks read the files anew, so for them the copies in a folder are no `fallback`. */
export async function preparedFrom(flags: Flags & { out: string }, fallback: boolean): Promise<Prepared> {
  const experiment = experimentFrom(flags);
  const names = experiment.solvers.map(({ name }) => name);
  const unknown = flags.rerun?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`--rerun names "${unknown}", but the experiment has ${listed(names)}.`);
  const { config, out } = flags;
  const renewed = {
    solvers: [...(flags.rerun ?? []), ...addedSolvers(flags).map(({ name }) => name)],
    instances: Object.keys(sourceFrom(flags)).length > 0 || Boolean(flags.instances),
  };
  const manifest = config !== undefined && isManifest(config) ? config : undefined;
  const prepared = await prepare(
    experiment,
    warn,
    manifest && fallback ? asRecordedIn(manifest, out, renewed) : AS_NAMED,
  );
  if (manifest) requireAsRecorded(manifest, prepared, out, renewed);
  else await requireParametersRead(prepared);
  return prepared;
}
