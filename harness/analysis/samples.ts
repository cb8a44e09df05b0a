import type { Catalogue } from "../catalogue/catalogue.ts";
import { groupBy } from "../common/group-by.ts";
import { type InstanceInfo, type PlannedSolver, problemOf } from "../plan/plan.ts";
import { isSolved, type SolvedRecord } from "../store/record.ts";
import type { Results, Run } from "../store/results.ts";
import { instancesOf, type Row } from "./rows.ts";
import { meanOf } from "./statistics.ts";

export type Measure = (record: SolvedRecord) => number;

/** The planned runs of one solver on some instances. */
export class Sample {
  readonly records: SolvedRecord[];

  constructor(
    /** For each instance that was asked for. */
    private readonly runs: Run[][],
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

export function percentAbove(value: number, reference: number): number {
  // Only a shop whose times are all zero has a reference of zero.
  return reference === 0 ? 0 : (100 * (value - reference)) / reference;
}

export const seconds: Measure = ({ elapsedMs }) => elapsedMs / 1000;
export const provedShare: Measure = ({ status }) => (status === "optimal" ? 100 : 0);
/** As CPLEX states it. */
export const gap: Measure = ({ makespan, lowerBound }) => -percentAbove(lowerBound, makespan);

/** A results folder, indexed for statistics. */
export class Samples {
  readonly solvers: Map<string, PlannedSolver>;
  private readonly runs: Map<string, Run[]>;
  private readonly bestFound = new Map<string, number>();

  constructor(
    readonly results: Pick<Results, "plan" | "runs">,
    private readonly catalogue: Catalogue,
  ) {
    this.solvers = new Map(results.plan.solvers.map((solver) => [solver.name, solver]));
    this.runs = groupBy(results.runs, ({ solver, instance, workers }) => `${solver}\n${instance}\n${workers}`);
    for (const { record, instance, workers } of results.runs) {
      const key = problemOf({ instance, workers });
      if (isSolved(record)) this.bestFound.set(key, Math.min(record.makespan, this.bestFound.get(key) ?? Infinity));
    }
  }

  info(instance: string): InstanceInfo {
    return this.results.plan.instances[instance];
  }

  of(solver: string, instances: string[], workers: number): Sample {
    return new Sample(instances.map((instance) => this.runs.get(`${solver}\n${instance}\n${workers}`) ?? []));
  }

  ofRow(solver: string, row: Row, workers: number): Sample {
    // A file that only borrows a benchmark name stays out of the paper's tables.
    return this.of(
      solver,
      instancesOf(row).map((name) => (this.info(name)?.inBenchmark ? name : "")),
      workers,
    );
  }

  /** The relative deviation. A shop with no published reference is measured against its best schedule here. */
  readonly rd: Measure = (record) =>
    percentAbove(record.makespan, this.info(record.instance).reference ?? this.bestKnown(record));

  readonly aboveBestKnown: Measure = (record) => percentAbove(record.makespan, this.bestKnown(record));

  /** Only where `hasBounds`. */
  readonly aboveLowerBound: Measure = ({ instance, workers, makespan }) =>
    percentAbove(makespan, this.catalogue.withHash(this.info(instance).hash, workers)?.lowerBound ?? Number.NaN);

  hasBounds({ records }: Sample): boolean {
    return records.length > 0 && records.every((record) => !Number.isNaN(this.aboveLowerBound(record)));
  }

  bestKnown({ instance, workers }: SolvedRecord): number {
    const { hash, reference } = this.info(instance);
    const known = workers === 0 ? reference : this.catalogue.withHash(hash, workers)?.makespan;
    return Math.min(known ?? Infinity, this.bestFound.get(problemOf({ instance, workers })) ?? Infinity);
  }
}
