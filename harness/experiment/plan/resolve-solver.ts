// From a solver's entry in an experiment to its code.

import { InputError } from "../../../instance-gen/input-error.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import type { SolverEntry } from "./experiment.ts";
import { orToolsProgram } from "./or-tools.ts";
import { codeOfProgram, externalVersion } from "./program.ts";
import { builtInSolver, type Solver } from "./solvers.ts";

export async function resolveSolver(entry: SolverEntry): Promise<Solver> {
  const { name, base, plugin, command, parameters } = entry;
  const isOwn = (plugin || command || (base ?? name) !== name) && BUILT_IN.get(name)?.sharesName;
  if (BUILT_IN.has(name) && !isOwn && (plugin || command || parameters || (base ?? name) !== name)) {
    throw new InputError(`"${name}" is a built-in solver. Give yours another name, such as "${name}-variant".`);
  }
  const common = { parameters: parameters ?? {}, passing: true, teams: true, skipping: true, longBudget: false };
  const suffix = entry.version === undefined ? "" : `+${entry.version}`;
  if (command) {
    const program = { command, cwd: entry.cwd ?? "." };
    return {
      ...common,
      version: `external@${externalVersion(program)}${suffix}`,
      workCaveat: `${name} counts its work in a unit of its own. That serves check; for compare, use a time budget.`,
      source: { kind: "program", ...program },
      code: codeOfProgram(program),
    };
  }
  if (plugin) {
    const { bundlePlugin } = await import("./plugin-bundle.ts");
    const { code, version, files, needs } = await bundlePlugin(plugin);
    return {
      ...common,
      version: `plugin@${version}${suffix}`,
      source: { kind: "plugin", file: plugin, code },
      code: { files, needs },
    };
  }
  const solver = builtInSolver(base ?? name, parameters);
  const script = BUILT_IN.get(base ?? name)?.script;
  if (!script) return solver;
  const { program, version } = orToolsProgram(script);
  return { ...solver, version: `external@${solver.version}+${version}`, source: { kind: "program", ...program } };
}
