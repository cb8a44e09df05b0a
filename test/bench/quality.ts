// How far hybrid ends above known values. With --release, that version takes turns with it on the same cases.

import { mean } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { signed, team } from "../../harness/common/words.ts";
import { loadCatalogue } from "../../harness/experiment/store/catalogue.ts";
import { latestBestKnown } from "../../instance-gen/bases.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { range, sizeOf } from "../../instance-gen/instance.ts";
import { nameIn2014, published2014 } from "../../instance-gen/published-2014.ts";
import { passingTargets, publishedCarlier, targets, targetsOf2014, teamTargets } from "../support/shared.ts";
import { librariesFor, meanWithError, print } from "./measure.ts";

const OF_2014 = { workers: "all", staffing: "separate", nonPermutation: true };
const shop = (number) => `ta${String(number).padStart(3, "0")}`;
/** Four shops of each of the paper's six sizes, with both f. */
const SAMPLE = range(6).flatMap((group) =>
  [1, 4, 7, 10].flatMap((within) => [2, 5].map((f) => `${shop(10 * group + within)}-x${f}-i00`)),
);

function ofCatalogue(variant) {
  const instances = SAMPLE.map((name) => generateInstance(name));
  const catalogue = loadCatalogue(instances);
  return instances.map((instance) => ({ instance, reference: catalogue.entryFor(instance, variant).makespan }));
}

/** A set is a label, its cases, the options of `solve`, and the number of seeds. */
async function rowOf([label, cases, options, seeds], libraries) {
  const makespans = [];
  for (const { instance } of cases) {
    const { jobs, machines } = sizeOf(instance);
    const own = libraries.map(() => []);
    for (const seed of range(seeds)) {
      for (const side of (seed + makespans.length) % 2 ? libraries.keys() : [...libraries.keys()].reverse()) {
        const all = { budget: { timeMs: jobs * machines }, seed: String(seed), ...options };
        own[side].push((await libraries[side].solve(instance, all)).makespan);
      }
    }
    makespans.push(own.map(mean));
  }
  const excess = cases[0].reference
    ? signed(mean(makespans.map(([ours], index) => percentAbove(ours, cases[index].reference))), 2)
    : "";
  const row = [label, `${cases.length} × ${seeds}`, excess];
  if (libraries.length === 1) return row;
  const changes = makespans.map(([ours, theirs]) => percentAbove(ours, theirs));
  return [...row, ...meanWithError(changes)];
}

async function measure(title, sets, release) {
  const libraries = await librariesFor(release);
  const rows = [];
  for (const set of sets) rows.push(await rowOf(set, libraries));
  const labels = [
    "",
    "cases × seeds",
    "above them (%)",
    ...(release ? ["above the release (%)", "standard error"] : []),
  ];
  print(`${title}: hybrid at n·m ms on one thread`, labels, rows);
}

export function quality({ cases, release }) {
  const regular = (first) =>
    range(10).map((index) => ({
      instance: generateInstance(shop(first + index)),
      reference: latestBestKnown(shop(first + index)),
    }));
  const outside = (workers) => targets(cases).map(({ instance, best }) => ({ instance, reference: best[workers] }));
  const sets = [
    ["best known, no worker, 50×20 and 100×20", [...regular(51), ...regular(81)], { workers: 0 }, 1],
    ...[1, 2].map((workers) => [`the catalogue, ${team(workers)}`, ofCatalogue({ workers }), { workers }, 1]),
    ...(cases ? [1, 2] : []).map((workers) => [`outside targets, ${team(workers)}`, outside(workers), { workers }, 2]),
  ];
  return measure("One job order", sets, release);
}

export function passing({ cases, release }) {
  const variant = (workers) => ({ workers, nonPermutation: true });
  // Nothing was tuned on these draws.
  const fresh = SAMPLE.map((name) => ({ instance: generateInstance(name, "bench") }));
  const outside = (workers) => passingTargets(cases).filter((one) => one.workers === workers);
  const sets = [
    ...(release ? [1, 2] : []).map((workers) => [
      `fresh draws, ${team(workers)}`,
      fresh,
      variant(workers),
      4 * workers,
    ]),
    ...[1, 2].map((workers) => [`the catalogue, ${team(workers)}`, ofCatalogue(variant(workers)), variant(workers), 1]),
    ...(cases ? [0, 1, 2] : []).map((workers) => [
      `outside targets, ${team(workers)}`,
      outside(workers),
      variant(workers),
      workers === 2 ? 6 : 2,
    ]),
  ];
  return measure("Jobs may pass", sets, release);
}

export function teams({ cases, release }) {
  const withPublished = (instance) => ({ instance, reference: published2014(nameIn2014(instance)) });
  const outside = () => [
    [
      "published in 2014, Carlier",
      publishedCarlier(cases).map(({ instance }) => withPublished(instance)),
      { ...OF_2014, budget: { timeMs: 500 } },
      1,
    ],
    ["outside targets of 2014", targetsOf2014(cases), OF_2014, 3],
    ...["separate", "any"].map((staffing) => [
      `outside targets, 3 or 4, ${staffing}`,
      teamTargets(staffing, cases),
      { workers: "all", staffing },
      3,
    ]),
  ];
  const sets = [
    ["published in 2014, Taillard", SAMPLE.map((name) => withPublished(generateInstance(`het-${name}`))), OF_2014, 1],
    ...(cases ? outside() : []),
  ];
  return measure("Teams", sets, release);
}
