import { generateInstance, NAMES_2014 } from "../../instance-gen/benchmark.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import type { WorkerCount } from "../../instance-gen/instance.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { percentAbove } from "../common/percent.ts";
import type { NamedProblem, Plan } from "../experiment/plan/plan.ts";
import { type InstanceInfo, type PlannedSolver, problemOf } from "../experiment/plan/plan.ts";
import type { Catalogue, Entry } from "../experiment/store/catalogue.ts";
import { loadCatalogue } from "../experiment/store/catalogue.ts";
import { isSolved, type SolvedRecord } from "../experiment/store/record.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { solvedOf } from "../experiment/store/results.ts";
import type { OwnLists } from "./best-known.ts";
import { meanOf } from "./inference.ts";
import type { Listed } from "./lists.ts";
import { bestListed, valueOf2014 } from "./lists.ts";
import { instancesOf, type Row } from "./rows.ts";

export type Measure = (record: SolvedRecord) => number;

/** The planned runs of one solver on some instances. */
export class Sample {
  readonly records: SolvedRecord[];

  constructor(
    /** For each instance that was asked for. */
    readonly runs: Run[][],
  ) {
    this.records = runs
      .flat()
      .map(({ record }) => record)
      .filter(isSolved);
  }

  get planned(): number {
    return this.runs.reduce((sum, { length }) => sum + length, 0);
  }

  /** Some planned runs are missing or failed. */
  get incomplete(): boolean {
    return this.records.length < this.planned;
  }

  /** Some instances have no planned run. */
  get partial(): boolean {
    return this.runs.some(({ length }) => length === 0);
  }

  get whole(): boolean {
    return this.planned > 0 && !this.incomplete && !this.partial;
  }

  /** Each instance weighs the same, however many of its runs there are. */
  mean(measure: Measure): number | null {
    const ofInstance = (runs: Run[]): number | null =>
      meanOf(
        runs
          .map(({ record }) => record)
          .filter(isSolved)
          .map(measure),
      );
    return meanOf(this.runs.flatMap((runs) => ofInstance(runs) ?? []));
  }
}

export const seconds: Measure = ({ elapsedMs }) => elapsedMs / 1000;
export const provedShare: Measure = ({ status }) => (status === "optimal" ? 100 : 0);
/** As CPLEX states it. */
export const gap: Measure = ({ makespan, lowerBound }) => -percentAbove(lowerBound, makespan);

export function catalogueFor({ instances, seed }: Plan): Catalogue {
  const names = Object.keys(instances).filter((name) => instances[name].inBenchmark || NAMES_2014.includes(name));
  return loadCatalogue(names.map((name) => generateInstance(name, seed)));
}

/** A results folder, indexed for statistics. */
export class Samples {
  readonly solvers: Map<string, PlannedSolver>;
  private readonly runs: Map<string, Run[]>;
  private readonly lists = new Map<string, Listed | undefined>();
  private readonly bestFound = new Map<string, number>();

  constructor(
    readonly results: Pick<Results, "plan" | "runs">,
    private readonly catalogue: Catalogue = catalogueFor(results.plan),
    private readonly own: OwnLists = {},
  ) {
    this.solvers = new Map(results.plan.solvers.map((solver) => [solver.name, solver]));
    this.runs = groupBy(results.runs, (run) => `${run.solver}\n${problemOf(run)}`);
    for (const record of solvedOf(results.runs)) {
      const key = problemOf(record);
      this.bestFound.set(key, Math.min(record.makespan, this.bestFound.get(key) ?? Infinity));
    }
  }

  info(instance: string): InstanceInfo {
    return this.results.plan.instances[instance];
  }

  of(solver: string, instances: string[], variant: Variant): Sample {
    return new Sample(
      instances.map((instance) => this.runs.get(`${solver}\n${problemOf({ ...variant, instance })}`) ?? []),
    );
  }

  ofRow(solver: string, row: Row, workers: WorkerCount): Sample {
    // A file that only borrows a benchmark name stays out of the paper's tables.
    return this.of(
      solver,
      instancesOf(row).map((name) => (this.info(name)?.inBenchmark ? name : "")),
      { workers },
    );
  }

  /** The relative deviation. A shop with no published reference is measured against its best schedule here. */
  readonly rd: Measure = (record) =>
    percentAbove(record.makespan, this.info(record.instance).reference ?? this.bestKnown(record));

  readonly aboveBestKnown: Measure = (record) => percentAbove(record.makespan, this.bestKnown(record));

  /** Only where `hasBounds`. */
  readonly aboveLowerBound: Measure = (record) =>
    percentAbove(record.makespan, this.entryFor(record)?.lowerBound ?? Number.NaN);

  hasBounds({ records }: Sample): boolean {
    return records.length > 0 && records.every((record) => !Number.isNaN(this.aboveLowerBound(record)));
  }

  entryFor({ instance, ...variant }: NamedProblem): Entry | undefined {
    return this.catalogue.withHash(this.info(instance).hash, variant);
  }

  publishedIn2014(problem: NamedProblem): number | undefined {
    return valueOf2014(problem, this.info(problem.instance));
  }

  /** The best makespan that is known from outside this folder, and who knows it. */
  listed(problem: NamedProblem): Listed | undefined {
    const key = problemOf(problem);
    const given = this.own.bestKnown?.get(key);
    if (given !== undefined) return { makespan: given, list: "user" };
    if (!this.lists.has(key))
      this.lists.set(key, bestListed(problem, this.results.plan, this.catalogue, this.own.records));
    return this.lists.get(key);
  }

  /** The same without the user's records, since a schedule that set one still beats what others know. */
  listedByOthers(problem: NamedProblem): Listed | undefined {
    const listed = this.listed(problem);
    return listed?.list === "records" ? bestListed(problem, this.results.plan, this.catalogue) : listed;
  }

  bestKnown(problem: NamedProblem): number {
    return Math.min(this.listed(problem)?.makespan ?? Infinity, this.bestFound.get(problemOf(problem)) ?? Infinity);
  }
}
