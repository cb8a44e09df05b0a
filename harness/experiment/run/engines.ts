import { BUILT_IN } from "../../../solvers/built-in.ts";
import type { Prepared } from "../plan/prepare.ts";
import type { Source } from "../plan/solvers.ts";
import type { Engine } from "./engine.ts";
import { externalEngine } from "./external.ts";
import { pluginEngine, requireLoadable } from "./plugin.ts";
import { threadEngine } from "./thread-engine.ts";

/** From here on, nothing tells the kinds of solver apart. */
export function engineFor(source: Source, memoryMb: number): Engine {
  if (source.kind === "plugin") return pluginEngine(source.code, memoryMb);
  if (source.kind === "program") return externalEngine(source, memoryMb);
  return threadEngine(source.name, !BUILT_IN.get(source.name)?.ignoresShortBudgets);
}

/** Loads each plug-in once, so that a broken one is refused before any run. */
export async function requireStartable({ solvers }: Prepared): Promise<void> {
  for (const { source } of solvers.values()) if (source.kind === "plugin") await requireLoadable(source);
}
