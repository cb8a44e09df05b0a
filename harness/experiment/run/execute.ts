import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { note } from "../../common/messages.ts";
import { count } from "../../common/words.ts";
import { slotName } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import type { Results } from "../store/results.ts";
import { Progress } from "./progress.ts";
import { type RunOptions, runExperiment } from "./runner.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

class Interrupted extends InputError {
  readonly exitCode: number;

  constructor(signal: (typeof SIGNALS)[number]) {
    super("interrupted. The finished runs are stored, and the same command goes on from here.");
    this.exitCode = 128 + constants.signals[signal];
  }
}

/**
 * Runs an experiment with progress on standard error. `status` is 1 if any of its runs has failed.
 * A caller whose folder is temporary, or who has no --retry-failed, turns the `advice` off.
 */
export async function execute(
  prepared: Prepared,
  folder: string,
  options: Omit<RunOptions, "observer" | "signal"> & { advice?: boolean },
): Promise<{ results: Results; status: number }> {
  const controller = new AbortController();
  // `npm start` passes on a Ctrl-C that the terminal has sent us as well, so a second signal must not end us early.
  const interrupt = (signal: (typeof SIGNALS)[number]): void => controller.abort(new Interrupted(signal));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const { signal } = controller;
    const { results, failures } = await runExperiment(prepared, folder, {
      ...options,
      observer: new Progress(),
      signal,
    });
    signal.throwIfAborted();
    if (failures.length > 0) {
      note(`${count(failures.length, "run")} failed, such as ${slotName(failures[0])}: ${failures[0].message}`);
      if (options.advice !== false)
        note(`${join(folder, "runs.csv")} lists the causes, and --retry-failed runs them again.`);
    }
    return { results, status: failures.length > 0 ? 1 : 0 };
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** From nothing, in a folder that is thrown away: stored runs would hide a change that did not raise a version. */
export async function executeAfresh(
  prepared: Prepared,
  options: Pick<RunOptions, "concurrency" | "memoryMb">,
): Promise<Results> {
  const folder = mkdtempSync(join(tmpdir(), "fsisp-"));
  try {
    return (await execute(prepared, folder, { ...options, advice: false })).results;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
