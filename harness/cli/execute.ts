import { constants } from "node:os";
import { InputError } from "../../instance-gen/input-error.ts";
import { count } from "../common/words.ts";
import type { Experiment } from "../plan/experiment.ts";
import { slotName } from "../plan/plan.ts";
import { prepare } from "../plan/prepare.ts";
import { type RunOptions, runExperiment } from "../run/runner.ts";
import type { Results } from "../store/results.ts";
import { note, Progress, warn } from "./progress.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

class Interrupted extends InputError {
  readonly exitCode: number;

  constructor(signal: (typeof SIGNALS)[number]) {
    super("interrupted. The finished runs are stored, and the same command goes on from here.");
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Runs an experiment with progress on standard error. `status` is 1 if any of its runs has failed. */
export async function execute(
  experiment: Experiment,
  folder: string,
  options: Omit<RunOptions, "observer" | "signal">,
): Promise<{ results: Results; status: number }> {
  const prepared = await prepare(experiment, warn);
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
      note("runs.csv lists the causes, and --retry-failed runs them again.");
    }
    return { results, status: failures.length > 0 ? 1 : 0 };
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
