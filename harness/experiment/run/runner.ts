import pLimit from "p-limit";
import type { Instance } from "../../../instance-gen/instance.ts";
import type { Ticks } from "../../../instance-gen/ticks.ts";
import type { Improvement } from "../../../solvers/model/budget.ts";
import { joinPlans, type PlannedRun, plannedRuns, slotName } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import { byKey, type Shard, splitIntoShards } from "../plan/shards.ts";
import { variantOf } from "../plan/variants.ts";
import { audit, type Catalogue, loadCatalogue } from "../store/catalogue.ts";
import { keepInstances } from "../store/instances.ts";
import { commitsOf, keepCode } from "../store/kept-code.ts";
import { currentSystem, type Manifest, withExperiment } from "../store/manifest.ts";
import { type FailedRecord, isFailed, type RunRecord } from "../store/record.ts";
import type { Results } from "../store/results.ts";
import { ResultsWriter } from "../store/results-writer.ts";
import { batchesOf } from "./batches.ts";
import { PauseWatch } from "./clocks.ts";
import { type Answer, type Engine, RunFailure, type RunInput } from "./engine.ts";
import { engineFor, requireStartable } from "./engines.ts";
import { checked, type RunOutcome } from "./outcome.ts";
import { DEFAULT_MEMORY_MB } from "./process/guarded-process.ts";

/** Hears how a batch of runs is going. */
export interface Observer {
  started(pending: PlannedRun[], alreadyDone: number, concurrency: number): void;
  finished(record: RunRecord): void;
  ended(): void;
  warn(text: string): void;
  announce(text: string): void;
}

export interface RunOptions {
  concurrency: number;
  observer: Observer;
  shard?: Shard;
  /** Keys of runs that another folder holds. */
  doneElsewhere?: ReadonlySet<string>;
  retryFailed?: boolean;
  /** Solvers whose stored runs are done again. */
  rerun?: string[];
  memoryMb?: number;
  /** Stops the batch. Runs under way are dropped, and done again next time. */
  signal?: AbortSignal;
}

/** The manifest of a folder after this experiment has joined what it holds. */
export function manifestWith(
  { experiment, plan }: Prepared,
  stored: Manifest | null,
  warn: Observer["warn"],
): Manifest {
  if (!stored) return { experiment, earlierExperiments: [], plan, systems: [] };
  const joined = joinPlans(stored.plan, plan);
  const [first, ...others] = joined.conflicts;
  if (first) warn(`${first}${others.length ? ` and ${others.length} more` : ""} changed; those runs start afresh.`);
  return { ...withExperiment(stored, experiment), plan: joined.plan, systems: stored.systems };
}

export function inputOf(run: PlannedRun, { ticks, solvers }: Prepared): RunInput {
  const { instance, solver, seed, budget } = run;
  const parameters = solvers.get(solver)?.parameters ?? {};
  return { instance: (ticks.get(instance) as Ticks).instance, ...variantOf(run), seed, budget, parameters };
}

/** The processor time stands in for a clock that went on during a pause. */
function withoutPause(answer: Answer): Answer {
  const elapsedMs = Math.min(answer.elapsedMs, answer.cpuMs);
  const trace = answer.trace.map(([ms, work, makespan]): Improvement => [Math.min(ms, elapsedMs), work, makespan]);
  return { ...answer, elapsedMs, trace };
}

async function outcomeOf(
  run: PlannedRun,
  answer: Promise<Answer>,
  { instances, ticks }: Prepared,
  catalogue: Catalogue,
  observer: Observer,
): Promise<RunOutcome> {
  try {
    const solved = checked(ticks.get(run.instance) as Ticks, run, await answer);
    const known = catalogue.entryFor(instances.get(run.instance) as Instance, run);
    const finding = known && audit(known, solved);
    if (finding?.contradiction) throw new RunFailure("invalid", finding.message);
    if (finding) observer.announce(`${slotName(run)}: ${finding.message}. fsisp records keeps it.`);
    return solved;
  } catch (error) {
    if (error instanceof RunFailure) return { status: error.status, message: error.message };
    throw error;
  }
}

async function runAll(
  pending: PlannedRun[],
  prepared: Prepared,
  writer: ResultsWriter,
  options: RunOptions,
): Promise<void> {
  const { observer, signal } = options;
  const concurrency = Math.min(options.concurrency, pending.length);
  const memoryMb = options.memoryMb ?? DEFAULT_MEMORY_MB;
  const engines = new Map([...prepared.solvers].map(([name, { source }]) => [name, engineFor(source, memoryMb)]));
  const catalogue = loadCatalogue(prepared.instances.values());
  const warnedOf = new Set<string>();
  const pauses = new PauseWatch();
  const limit = pLimit(concurrency);
  let stopped = signal?.aborted ?? false;
  const interrupted = new Promise((resolve) => signal?.addEventListener("abort", resolve));

  async function store(run: PlannedRun, answer: Promise<Answer>): Promise<void> {
    const warning = (await answer.catch(() => undefined))?.warning;
    if (warning && !warnedOf.has(run.solver)) {
      warnedOf.add(run.solver);
      observer.warn(`${slotName(run)}: ${warning}.`);
    }
    const outcome = await outcomeOf(run, answer, prepared, catalogue, observer);
    // A run that we cut short has not failed.
    if (stopped) return;
    const { budget, key, ...slotAndSeed } = run;
    const record = { ...slotAndSeed, ...outcome, budget, key };
    // Stays set if the write fails, so that nothing is appended to half a line.
    stopped = true;
    writer.append(record);
    stopped = false;
    observer.finished(record);
  }

  async function runBatch(batch: PlannedRun[]): Promise<void> {
    if (stopped) return;
    const engine = engines.get(batch[0].solver) as Engine;
    const inputs = batch.map((run) => inputOf(run, prepared));
    let answers: Promise<Answer>[] = [];
    const paused = await pauses.hits(() => {
      answers = engine.runBatch?.(inputs) ?? inputs.map(engine.run);
      return Promise.allSettled(answers);
    });
    // A pause uses up a time budget, and does nothing to a work budget.
    const spoilt = batch.filter(({ budget }) => paused && "timeMs" in budget);
    for (const [index, run] of batch.entries()) {
      if (!spoilt.includes(run)) await store(run, paused ? answers[index].then(withoutPause) : answers[index]);
    }
    if (spoilt.length === 0) return;
    observer.announce(`A pause hit ${slotName(spoilt[0])}, so it runs again.`);
    await runBatch(spoilt);
  }

  try {
    const batches = batchesOf(pending, (solver) => engines.get(solver)?.runBatch !== undefined);
    await Promise.race([limit.map(batches, runBatch), interrupted]);
  } finally {
    stopped = true;
    limit.clearQueue();
    pauses.close();
    await Promise.all([...engines.values()].map((engine) => engine.close()));
  }
}

/** Does the experiment's runs that the folder lacks. Returns all that it then holds, and this experiment's failures. */
export async function runExperiment(
  prepared: Prepared,
  folder: string,
  options: RunOptions,
): Promise<{ results: Results; failures: FailedRecord[] }> {
  const { observer, shard, doneElsewhere, concurrency } = options;
  await requireStartable(prepared);
  const all = plannedRuns(prepared.plan);
  const runs = shard ? splitIntoShards(all, shard.count)[shard.index - 1] : all;
  let failures: FailedRecord[] = [];

  async function fill(writer: ResultsWriter): Promise<void> {
    const again = ({ key, solver }: PlannedRun): boolean | undefined =>
      options.rerun?.includes(solver) || (options.retryFailed && isFailed(writer.recordOf(key)));
    writer.forget(runs.filter(again).map(({ key }) => key));
    keepInstances(folder, prepared.plan, prepared.instances);
    keepCode(folder, prepared.solvers, options.rerun);
    // In shuffled order, a passing load on the machine favours no solver.
    const pending = runs.filter(({ key }) => !writer.recordOf(key) && !doneElsewhere?.has(key)).sort(byKey);
    observer.started(pending, runs.length - pending.length, concurrency);
    try {
      if (pending.length > 0) {
        writer.addSystem({ ...currentSystem(concurrency), solverCommits: commitsOf(prepared.solvers) });
        await runAll(pending, prepared, writer, options);
      }
    } finally {
      observer.ended();
    }
    failures = runs.map(({ key }) => writer.recordOf(key)).filter(isFailed);
  }

  const update = (stored: Manifest | null): Manifest => manifestWith(prepared, stored, observer.warn);
  const results = await ResultsWriter.update(folder, update, fill, observer.warn);
  return { results, failures };
}
