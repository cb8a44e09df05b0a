import { availableParallelism } from "node:os";
import yargs, { type Argv, type InferredOptionTypes, type Options } from "yargs";
import { InputError } from "../../instance-gen/input-error.ts";
import { LIMITS } from "../../instance-gen/limits.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import { STAFFING_CHOICES } from "../experiment/plan/variants.ts";
import { COMMANDS } from "./overview.ts";

type Arguments<Flags extends Record<string, Options>> = InferredOptionTypes<Flags> & { operands: string[] };

const SWITCH_VALUES = new Map([
  ...["true", "1", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "0", "no", "off"].map((word) => [word, false] as const),
]);

/** yargs takes any value of a switch but "true" for false, and lets --no-NAME give false to a flag of any type. */
function withPlainSwitch(arg: string, flags: Record<string, Options>, refuse: (cause: string) => never): string {
  const [, negated, name, value] = /^--(no-)?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
  const flag = Object.entries(flags).find(([own, { alias }]) => name !== undefined && [own, alias].includes(name))?.[1];
  if (flag && negated && flag.type !== "boolean") refuse(`there is no --no-${name}. Leave --${name} out instead.`);
  if (flag?.type !== "boolean" || value === undefined) return arg;
  const isOn = negated ? undefined : SWITCH_VALUES.get(value.toLowerCase());
  if (isOn === undefined) refuse(`${arg} is not clear. Pass --${name} or --no-${name}.`);
  return `--${name}=${isOn}`;
}

/** `operands` is their usage, such as "FILE SOLUTION" or "DIR...". */
export function parse<Flags extends Record<string, Options>>(
  args: string[],
  command: keyof typeof COMMANDS,
  operands: string,
  flags: Flags,
): Arguments<Flags> {
  const usage = ["fsisp", command, operands, "[options]"].filter(Boolean).join(" ");
  const refuse = (cause: string): never => {
    throw new InputError(`${cause}\nUsage: ${usage}. See fsisp ${command} --help.`);
  };
  const flagsEnd = args.includes("--") ? args.indexOf("--") : args.length;
  const plain = args.map((arg, index) => (index < flagsEnd ? withPlainSwitch(arg, flags, refuse) : arg));
  const parser: Argv = yargs(plain).locale("en").version(false).alias("h", "help").strictOptions();
  const withValues = Object.entries(flags).map(([name, flag]) => [
    name,
    { requiresArg: flag.type !== "boolean", ...flag },
  ]);
  const parsed = parser
    .parserConfiguration({ "parse-positional-numbers": false, "camel-case-expansion": false, "dot-notation": false })
    .usage(`Usage: ${usage}\n\n${COMMANDS[command]}.`)
    // The help lists the groups in the order in which they are named, and any flags without one after them all.
    .group(["help"], "Options:")
    .options(Object.fromEntries(withValues))
    .wrap(Math.min(110, parser.terminalWidth() ?? 110))
    .fail((message, error) => refuse(message ?? error.message))
    .parseSync();

  for (const [name, { array }] of Object.entries(flags)) {
    if (!array && Array.isArray(parsed[name])) refuse(`--${name} is given twice.`);
    if (parsed[name] === "") refuse(`--${name} is empty.`);
  }
  const given = parsed._.map(String);
  const wanted = operands.split(" ").filter(Boolean);
  if (given.length < wanted.filter((name) => !name.startsWith("[")).length)
    refuse(`${wanted[given.length].replace("...", "")} is missing.`);
  if (given.length > wanted.length && !operands.endsWith("..."))
    refuse(`"${given[wanted.length]}" is not expected here.`);
  return { ...parsed, operands: given } as unknown as Arguments<Flags>;
}

type NumberFlag = { describe: string; coerce: (value: unknown) => number };

/** A flag that takes a whole number within limits. */
export function countFlag(name: string, describe: string, most: number, least: number = 1): NumberFlag {
  const coerce = (value: unknown): number => {
    if (Number.isInteger(Number(value)) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new Error(`--${name} takes a whole number from ${least} to ${most}, not "${value}".`);
  };
  return { describe, coerce };
}

export function amountFlag(name: string, describe: string): NumberFlag {
  const coerce = (value: unknown): number => {
    if (Number(value) > 0 && Number.isFinite(Number(value))) return Number(value);
    throw new Error(`--${name} takes a positive number, not "${value}".`);
  };
  return { describe, coerce };
}

export const BUDGET_FLAGS = {
  "time-ms": { ...amountFlag("time-ms", "Wall-clock budget of one whole run"), conflicts: "work" },
  work: amountFlag("work", "Counted budget of one whole run: the same result on any machine"),
};

export function limitFrom(flags: { "time-ms"?: number; work?: number }): Limit | undefined {
  if (flags["time-ms"] !== undefined) return { timeMs: flags["time-ms"] };
  return flags.work === undefined ? undefined : { work: flags.work };
}

export const CONCURRENCY_FLAG = {
  concurrency: { ...countFlag("concurrency", "Runs at a time", 1024), default: availableParallelism() },
};

export const PASSING_FLAG = {
  "non-permutation": { type: "boolean", describe: "Let jobs pass: each machine has a job order of its own" },
} as const;

function workersFrom(value: unknown): number | "all" {
  if (value === "all" || (/^\d+$/.test(String(value)) && Number(value) <= LIMITS.workers))
    return value === "all" ? value : Number(value);
  throw new Error(
    Array.isArray(value)
      ? "--workers is given twice."
      : `--workers takes a whole number from 0 to ${LIMITS.workers}, or "all", not "${value}".`,
  );
}

export const TEAM_FLAGS = {
  workers: { coerce: workersFrom, describe: "How many workers join the line, or all" },
  staffing: {
    choices: STAFFING_CHOICES,
    describe:
      "shared: both at one machine (default for two); separate: each alone; any: alone or in pairs (default for more)",
  },
} as const;

/** The same with several values each. */
export const TEAMS_FLAGS = {
  workers: { ...TEAM_FLAGS.workers, array: true, coerce: (values: unknown[]) => values.map(workersFrom) },
  staffing: { ...TEAM_FLAGS.staffing, array: true },
} as const;

export const OWN_LISTS_FLAGS = {
  "best-known": { type: "string", describe: "A CSV file of your own best-known makespans: instance,best_known" },
  records: { type: "string", describe: "Your file of records (default: fsisp-records.json, if it is there)" },
} as const;

export const SBATCH_FLAGS = {
  cpus: { ...countFlag("cpus", "Cores of each task", 1024), default: 1 },
  partition: { type: "string", describe: "Passed to sbatch" },
  account: { type: "string", describe: "Passed to sbatch" },
  time: { type: "string", describe: "The time limit of each task, as sbatch takes it" },
} as const;
export const SBATCH_OPTIONS = ["partition", "account", "time"] as const;

/** Those of the named flags that were given, as arguments for another program. */
export function passedOn<Flags>(flags: Flags, names: readonly (keyof Flags & string)[]): string[] {
  return names.filter((name) => flags[name] !== undefined).map((name) => `--${name}=${flags[name]}`);
}
