import { z } from "zod";
import { at, InputError } from "../../instance-gen/input-error.ts";
import type { WorkerCount } from "../../instance-gen/instance.ts";
import { validated } from "../../instance-gen/validate.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import type { Engine } from "../run/engine.ts";
import { externalEngine, externalVersion } from "../run/external.ts";
import type { Threads } from "../run/threads.ts";
import type { SolverEntry } from "./experiment.ts";
import { WORKER_COUNTS } from "./plan.ts";

/** A built-in solver, a plug-in or an external program. From here on, nothing tells them apart. */
export interface Solver {
  version: string;
  parameters: Record<string, unknown>;
  workers: WorkerCount[];
  longBudget: boolean;
  countsWork: boolean;
  start(resources: Resources): Engine;
}

export interface Resources {
  threads: Threads;
  memoryMb: number;
}

const igaParametersSchema = z
  .strictObject({ d: z.int().min(1), alpha: z.number().min(0), localSearch: z.boolean() })
  .partial();

export function builtInSolver(name: string, parameters: object = {}): Solver {
  const solver = BUILT_IN.get(name);
  if (!solver) throw new InputError(`unknown solver "${name}". Built in are ${[...BUILT_IN.keys()].join(", ")}.`);
  const schema = solver.parameters ? igaParametersSchema : z.strictObject({});
  return {
    version: `${name}@${solver.version}`,
    parameters: { ...solver.parameters, ...at(`parameters of ${name}`, () => validated<object>(schema, parameters)) },
    workers: solver.workers ?? WORKER_COUNTS,
    longBudget: solver.longBudget ?? false,
    countsWork: true,
    start: ({ threads }) => threads.engineFor(name, !solver.overruns),
  };
}

export async function resolveSolver(entry: SolverEntry): Promise<Solver> {
  const { name, base, plugin, command, parameters } = entry;
  if (BUILT_IN.has(name) && (plugin || command || parameters || (base ?? name) !== name)) {
    throw new InputError(`"${name}" is a built-in solver. Give yours another name, such as "${name}-variant".`);
  }
  const common = { parameters: parameters ?? {}, workers: WORKER_COUNTS, longBudget: false };
  const suffix = entry.version === undefined ? "" : `+${entry.version}`;
  if (command) {
    const program = { command, cwd: entry.cwd ?? "." };
    return {
      ...common,
      version: `external@${externalVersion(program)}${suffix}`,
      countsWork: false,
      start: ({ memoryMb }) => externalEngine(program, memoryMb),
    };
  }
  if (plugin) {
    const { loadPlugin, pluginEngine } = await import("../run/plugin.ts");
    const { code, version } = await loadPlugin(plugin);
    return {
      ...common,
      version: `plugin@${version}${suffix}`,
      countsWork: true,
      start: ({ memoryMb }) => pluginEngine(code, memoryMb),
    };
  }
  return builtInSolver(base ?? name, parameters);
}
