import pLimit from "p-limit";
import type { Instance } from "../../instance-gen/instance.ts";
import type { Ticks } from "../../instance-gen/ticks.ts";
import { auditAgainst, type Catalogue, loadCatalogue } from "../catalogue/catalogue.ts";
import { joinPlans, type PlannedRun, plannedRuns, slotName } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import { byKey, type Shard, splitIntoShards } from "../plan/shards.ts";
import { currentSystem, type Manifest } from "../store/manifest.ts";
import { type FailedRecord, isFailed, type RunRecord } from "../store/record.ts";
import type { Results } from "../store/results.ts";
import { ResultsWriter } from "../store/results-writer.ts";
import { batchesOf } from "./batches.ts";
import { type Answer, type Engine, RunFailure, type Task } from "./engine.ts";
import { engineFor, requireStartable } from "./engines.ts";
import { DEFAULT_MEMORY_MB } from "./guarded-process.ts";
import { checked, type Outcome } from "./outcome.ts";
import { Threads } from "./threads.ts";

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
  if (!stored) return { experiment, plan, systems: [] };
  const joined = joinPlans(stored.plan, plan);
  const [first, ...others] = joined.conflicts;
  if (first) warn(`${first}${others.length ? ` and ${others.length} more` : ""} changed; those runs start afresh.`);
  return { experiment, plan: joined.plan, systems: stored.systems };
}

function taskOf({ instance, workers, solver, seed, budget }: PlannedRun, { ticks, solvers }: Prepared): Task {
  const parameters = solvers.get(solver)?.parameters ?? {};
  return { instance: (ticks.get(instance) as Ticks).instance, workers, seed, budget, parameters };
}

async function outcomeOf(
  run: PlannedRun,
  answer: Promise<Answer>,
  { instances, ticks }: Prepared,
  catalogue: Catalogue,
  observer: Observer,
): Promise<Outcome> {
  try {
    const solved = checked(ticks.get(run.instance) as Ticks, run.workers, await answer);
    const finding = auditAgainst(catalogue, instances.get(run.instance) as Instance, run.workers, solved);
    if (finding?.contradiction) throw new RunFailure("invalid", finding.message);
    if (finding) observer.announce(`${slotName(run)}: ${finding.message}`);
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
  const threads = new Threads(concurrency);
  const memoryMb = options.memoryMb ?? DEFAULT_MEMORY_MB;
  const engines = new Map(
    [...prepared.solvers].map(([name, { source }]) => [name, engineFor(source, threads, memoryMb)]),
  );
  const catalogue = loadCatalogue(prepared.instances.values());
  const limit = pLimit(concurrency);
  let stopped = signal?.aborted ?? false;
  const interrupted = new Promise((resolve) => signal?.addEventListener("abort", resolve));

  async function store(run: PlannedRun, answer: Promise<Answer>): Promise<void> {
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
    const tasks = batch.map((run) => taskOf(run, prepared));
    const answers = engine.runBatch?.(tasks) ?? tasks.map(engine.run);
    await Promise.all(batch.map((run, index) => store(run, answers[index])));
  }

  try {
    const batches = batchesOf(pending, (solver) => engines.get(solver)?.runBatch !== undefined);
    await Promise.race([limit.map(batches, runBatch), interrupted]);
  } finally {
    stopped = true;
    limit.clearQueue();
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
    if (options.retryFailed) writer.forget(runs.map(({ key }) => key).filter((key) => isFailed(writer.recordOf(key))));
    // In shuffled order, a passing load on the machine favours no solver.
    const pending = runs.filter(({ key }) => !writer.recordOf(key) && !doneElsewhere?.has(key)).sort(byKey);
    observer.started(pending, runs.length - pending.length, concurrency);
    try {
      if (pending.length > 0) {
        writer.addSystem(currentSystem(concurrency));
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
