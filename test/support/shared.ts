import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { readInstances } from "../../harness/library.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { drawnName } from "../../instance-gen/draw-workers.ts";

/** Cases with known answers that others made. They are not part of the project. */
export const CASES = fileURLToPath(new URL("../../../shared/cases", import.meta.url));

const readInstance = (file, options) => readInstances(file, { warn: () => {}, ...options })[0];
const listing = (cases, file) => parse(readFileSync(join(cases, file)), { columns: true, cast: true });

/** The authors' Carlier instances of 2014, with their optima by worker count. */
export function publishedCarlier(cases = CASES) {
  return listing(cases, "het-carlier-optima.csv").map(({ file, base, one_worker, two_workers }) => ({
    instance: readInstance(join(cases, "het-carlier", file), { base }),
    optima: { 1: one_worker, 2: two_workers },
  }));
}

export function passingOptima(cases = CASES) {
  return listing(cases, "non-permutation-optima.csv").map(({ file, workers, best }) => ({
    file,
    instance: readInstance(join(cases, "het-carlier", file)),
    workers,
    best,
  }));
}

export function passingTargets(cases = CASES) {
  return listing(cases, "targets-non-permutation.csv").map(({ file, workers, target }) => ({
    instance: readInstance(join(cases, "targets", file)),
    workers,
    reference: target,
  }));
}

export function targets(cases = CASES) {
  return listing(cases, "targets.csv").map(({ file, one_worker, one_worker_proved, two_workers }) => ({
    file,
    instance: readInstance(join(cases, "targets", file)),
    best: { 1: one_worker, 2: two_workers },
    proved: one_worker_proved === "yes",
  }));
}

export function smallTeams(cases = CASES) {
  return JSON.parse(readFileSync(join(cases, "teams-small.json"), "utf8"));
}

export function targetsOf2014(cases = CASES) {
  return listing(cases, "teams-2014-targets.csv").map(({ base, variation, incompatibility, target }) => ({
    instance: generateInstance(`het-${drawnName(base, variation, incompatibility)}`),
    reference: target,
  }));
}

export function teamTargets(staffing, cases = CASES) {
  return listing(cases, "teams-targets.csv").map((row) => ({
    instance: readInstance(join(cases, row.file)),
    reference: row[staffing],
  }));
}
