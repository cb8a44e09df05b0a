// Whether one solver had more than another, or may have had.

import { max, mean, min, sum } from "simple-statistics";
import { groupBy, groupByValue } from "../../instance-gen/group-by.ts";
import { insertionSteps } from "../../solvers/kernel/evaluator.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import { STEPS_PER_WORK } from "../../solvers/model/budget.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { isBuiltIn, isProgram } from "../experiment/plan/plan.ts";
import type { System } from "../experiment/store/manifest.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import { processorMs } from "../experiment/store/record.ts";
import type { Run } from "../experiment/store/results.ts";
import { solvedOf, tallyOf } from "../experiment/store/results.ts";
import { meanOf } from "./inference.ts";
import type { Pair } from "./pairing.ts";
import { solvedByBoth, swapped } from "./pairing.ts";
import type { Measure, Samples } from "./samples.ts";

/** A run may pass its budget by this factor, and by a little for its last step or its start. */
const OVERRUN = 1.2;
const LAST_STEP = { insertions: 10, ms: 10, programMs: 50 };
/** A rare late run is the machine's doing. Overruns count from this share of the runs, or of the whole budget. */
const LATE_SHARE = { ofRuns: 0.05, ofBudget: 0.02 };
/** The built-in solvers differ by up to about three in their time per unit of work. */
const FAR_SLOWER_PER_UNIT = 4;
const LONGER = 1.5;
/** What compiling a plug-in's code may add, to all its runs together and to one. */
const WARM_UP_MS = { inAll: 500, inRun: 2 };
/** A solver is starved if the other got this many times its share of a core, overall or on a fifth of the problems. */
const STARVED = { overall: 1.2, onProblem: 1.5, problems: 0.2 };
/** How much of a run's processor time its clock may miss. A shell counts a program's in hundredths of a second. */
const UNMEASURED_MS = { own: 1, program: 20 };

/** `favours` is `null` where we cannot tell who gained. */
export type Inequality = { favours: string | null } & (
  | { kind: "budget"; least: number; most: number }
  | { kind: "kinds of budget" | "hardware" }
  | { kind: "overspent"; unit: "work" | "time"; runs: number; factor: number }
  | { kind: "processors"; factor: number }
  | { kind: "starved"; starved: string; cpuMs: number; otherCpuMs: number }
  | { kind: "own unit"; program: string }
  | { kind: "uncounted"; timeFactor: number; perUnitFactor: number | null }
  | { kind: "failed" | "missing"; solver: string; runs: number; of: number }
);

/** What a solver's runs took, on average. */
export interface Cost {
  runs: number;
  failed: number;
  missing: number;
  work: number | null;
  cpuMs: number | null;
}

export function costOf(runs: Run[]): Cost {
  const solved = solvedOf(runs);
  return { ...tallyOf(runs), work: meanOf(solved.map(({ work }) => work)), cpuMs: meanOf(solved.map(processorMs)) };
}

function amountOf(budget: Limit): number {
  return "work" in budget ? budget.work : budget.timeMs;
}

export function isTimed([{ budget }]: Run[]): boolean {
  return "timeMs" in budget;
}

/** In the budget's unit. */
function spentBy(record: SolvedRecord): number {
  return "work" in record.budget ? record.work : record.elapsedMs;
}

/** Neither waiting for a core nor a compiler's threads lengthen this. */
function busyMs(record: SolvedRecord): number {
  return Math.min(record.elapsedMs, processorMs(record));
}

function totalOf(runs: Run[], measure: Measure): number {
  return sum(solvedOf(runs).map(measure));
}

function meanOver(runs: Run[], measure: Measure): number {
  return mean(solvedOf(runs).map(measure));
}

function largerBudget(pairs: Pair[], favours: string): Inequality[] {
  const ratios = pairs.map(({ ours, theirs }) => amountOf(ours[0].budget) / amountOf(theirs[0].budget));
  const larger = ratios.filter((ratio) => ratio > 1);
  return larger.length > 0 ? [{ kind: "budget", favours, least: min(larger), most: max(larger) }] : [];
}

/** Runs that went well past their own budget, and past all that the other side had or took. */
export function overspending(pairs: Pair[], solver: PlannedSolver, samples: Pick<Samples, "info">): Inequality[] {
  return [...groupBy(pairs, ({ ours }) => isTimed(ours))].flatMap(([timed, group]) => {
    const late = group.flatMap(({ instance, ours, theirs }) => {
      const { jobs, machines } = samples.info(instance);
      const lastWork = 1 + (LAST_STEP.insertions * insertionSteps("kept", machines, jobs)) / STEPS_PER_WORK;
      const lastMs = isProgram(solver) ? LAST_STEP.programMs : LAST_STEP.ms;
      const due = Math.max(amountOf(ours[0].budget), amountOf(theirs[0].budget), ...solvedOf(theirs).map(spentBy));
      return solvedOf(ours).filter((record) => spentBy(record) > OVERRUN * due + (timed ? lastMs : lastWork));
    });
    const runs = group.flatMap(({ ours }) => ours);
    const [spent, allowed] = [sum(late.map(spentBy)), sum(late.map(({ budget }) => amountOf(budget)))];
    const rare =
      late.length < LATE_SHARE.ofRuns * runs.length &&
      spent - allowed < LATE_SHARE.ofBudget * totalOf(runs, ({ budget }) => amountOf(budget));
    if (late.length === 0 || (timed && rare)) return [];
    return {
      kind: "overspent",
      favours: solver.name,
      unit: timed ? "time" : "work",
      runs: late.length,
      factor: spent / allowed,
    };
  });
}

/** Under a time budget, threads and child processes get more done than the clock shows. */
function moreProcessors(pairs: Pair[], favours: string): Inequality[] {
  const usedMs = sum(pairs.map(({ ours }) => meanOver(ours, processorMs)));
  const dueMs = pairs.map(({ ours, theirs }) =>
    Math.max(amountOf(theirs[0].budget), meanOver(theirs, processorMs), meanOver(ours, spentBy)),
  );
  const slackMs = WARM_UP_MS.inAll / (pairs[0]?.ours.length ?? 1);
  return usedMs > OVERRUN * sum(dueMs) + slackMs ? [{ kind: "processors", favours, factor: usedMs / sum(dueMs) }] : [];
}

/** Under a time budget, runs that waited for a busy core got less done. `theirs` are the runs that may have. */
export function starvation(
  pairs: Pair[],
  ours: PlannedSolver,
  theirs: PlannedSolver,
): (Inequality & { kind: "starved" })[] {
  const clockMs: Measure = (record) => Math.min(record.elapsedMs, amountOf(record.budget));
  const shareOfCore = (runs: Run[], solver: PlannedSolver): number => {
    const slackMs = isProgram(solver) ? UNMEASURED_MS.program : UNMEASURED_MS.own;
    const gotMs = totalOf(runs, (record) => Math.min(clockMs(record), processorMs(record) + slackMs));
    return gotMs / totalOf(runs, clockMs);
  };
  const ratioOn = (group: Pair[]): number =>
    shareOfCore(
      group.flatMap((pair) => pair.ours),
      ours,
    ) /
    shareOfCore(
      group.flatMap((pair) => pair.theirs),
      theirs,
    );
  const timed = solvedByBoth(pairs).filter((pair) => isTimed(pair.ours) && isTimed(pair.theirs));
  const ratios = timed.map((pair) => ratioOn([pair]));
  // A load that hits both sides as often favours neither.
  const [ahead, behind] = [ratios, ratios.map((ratio) => 1 / ratio)].map(
    (all) => all.filter((one) => one > STARVED.onProblem).length,
  );
  if (!(ratioOn(timed) > STARVED.overall || ahead - behind > STARVED.problems * timed.length)) return [];
  const [otherCpuMs, cpuMs] = (["ours", "theirs"] as const).map((side) =>
    meanOver(
      timed.flatMap((pair) => pair[side]),
      processorMs,
    ),
  );
  return [{ kind: "starved", favours: ours.name, starved: theirs.name, cpuMs, otherCpuMs }];
}

/** Work that was not counted leaves no trace but its time. */
export function uncountedWork(pairs: Pair[], favours: string): Inequality[] {
  if (pairs.length === 0) return [];
  const totals = (group: Pair[], measure: Measure): number[] =>
    (["ours", "theirs"] as const).map((side) => sum(group.map((pair) => meanOver(pair[side], measure))));
  const suspect = (group: Pair[], time: Measure, slackMs: number): boolean => {
    const [[ms, otherMs], [work, otherWork]] = [totals(group, time), totals(group, (record) => record.work)];
    return ms - slackMs > LONGER * otherMs && (ms - slackMs) * otherWork > FAR_SLOWER_PER_UNIT * otherMs * work;
  };
  const [[ms, otherMs], [work, otherWork]] = [totals(pairs, processorMs), totals(pairs, (record) => record.work)];
  const flagged =
    (work === 0 && otherWork > 0 && 2 * ms > otherMs) ||
    suspect(pairs, processorMs, WARM_UP_MS.inAll / pairs[0].ours.length) ||
    2 * pairs.filter((pair) => suspect([pair], busyMs, WARM_UP_MS.inRun)).length > pairs.length;
  const perUnitFactor = work === 0 ? null : (ms * otherWork) / (otherMs * work);
  return flagged ? [{ kind: "uncounted", favours, timeFactor: ms / otherMs, perUnitFactor }] : [];
}

function advantagesOf(pairs: Pair[], solver: PlannedSolver, other: PlannedSolver, samples: Samples): Inequality[] {
  const alike = pairs.filter(({ ours, theirs }) => isTimed(ours) === isTimed(theirs));
  const solved = solvedByBoth(alike);
  const [timed, counted] = [true, false].map((kind) => solved.filter(({ ours }) => isTimed(ours) === kind));
  const lapses = tallyOf(pairs.flatMap(({ theirs }) => theirs));
  return [
    ...largerBudget(alike, solver.name),
    ...overspending(solved, solver, samples),
    ...starvation(timed, solver, other),
    ...(isBuiltIn(solver) ? [] : moreProcessors(timed, solver.name)),
    ...(isBuiltIn(solver) || isProgram(solver) || isProgram(other) ? [] : uncountedWork(counted, solver.name)),
    ...(isProgram(solver) && counted.length > 0
      ? [{ kind: "own unit" as const, favours: null, program: solver.name }]
      : []),
    ...(["failed", "missing"] as const)
      .filter((kind) => lapses[kind] > 0)
      .map((kind) => ({
        kind,
        favours: kind === "failed" ? solver.name : null,
        solver: other.name,
        runs: lapses[kind],
        of: lapses.runs,
      })),
  ];
}

export function hardwareOf(systems: System[]): Pick<System, "cpu" | "cores" | "concurrency">[] {
  return groupByValue(systems, ({ cpu, cores, concurrency }) => ({ cpu, cores, concurrency })).map(([key]) => key);
}

/** All that was unequal between two solvers, on the problems that both were given. */
export function inequalitiesOf(pairs: Pair[], samples: Samples, systems: System[]): Inequality[] {
  const [first, second] = [pairs[0].ours, pairs[0].theirs].map(
    ([run]) => samples.solvers.get(run.solver) as PlannedSolver,
  );
  const mixed = pairs.some(({ ours, theirs }) => isTimed(ours) !== isTimed(theirs));
  const otherHardware = hardwareOf(systems).length > 1 && pairs.some(({ ours }) => isTimed(ours));
  return [
    ...advantagesOf(pairs, first, second, samples),
    ...advantagesOf(swapped(pairs), second, first, samples),
    ...(mixed ? [{ kind: "kinds of budget" as const, favours: null }] : []),
    ...(otherHardware ? [{ kind: "hardware" as const, favours: null }] : []),
  ];
}

/** A baseline's larger budget leaves the candidate's claim sound. A failed or missing run does not, whoever had it. */
export function spoilsClaimOf(candidate: string, { favours, kind }: Inequality): boolean {
  return favours === candidate || favours === null || kind === "failed";
}
