// Collects the schedules that beat every list into the user's own file.

import { generateInstance, INCOMPATIBILITIES, isInstanceName } from "../../instance-gen/benchmark.ts";
import { contentHash } from "../../instance-gen/digest.ts";
import { DEFAULT_SEED, drawNamed, drawnName } from "../../instance-gen/draw-workers.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import { bestOffers, schedulesIn } from "../catalogue/offers.ts";
import { isThere } from "../common/files.ts";
import { count } from "../common/words.ts";
import { describeInstance } from "../experiment/plan/instances.ts";
import { type NamedProblem, problemOf } from "../experiment/plan/plan.ts";
import { variantOf } from "../experiment/plan/variants.ts";
import { audit, loadCatalogue } from "../experiment/store/catalogue.ts";
import { type OwnRecord, readOwnRecords, writeOwnRecords } from "../experiment/store/own-records.ts";
import { bestListed } from "../statistics/lists.ts";
import { LIST_NAMES } from "../statistics/lists-text.ts";
import { variantName } from "../statistics/names-text.ts";

/** The problem at each of the benchmark's levels of incompatibility, as far as a name gives its instance. */
function atAllLevels({ instance, ...variant }: NamedProblem): NamedProblem[] {
  const draw = drawNamed(instance);
  const others = draw
    ? INCOMPATIBILITIES.map((level) => drawnName(draw.shop, draw.variation, level, draw.workers))
    : [];
  return [instance, ...others].filter(isInstanceName).map((name) => ({ instance: name, ...variantOf(variant) }));
}

/** Adds what beats the lists and the file so far, and tells what it did. */
export function keepRecords(sources: string[], file: string): string[] {
  const before = isThere(file) ? readOwnRecords(file) : [];
  const schedules = sources.flatMap(schedulesIn);
  const bestOffer = bestOffers(schedules);
  const distinct = (all: NamedProblem[]): NamedProblem[] => [...groupBy(all, problemOf).values()].map(([one]) => one);
  const problems = distinct(distinct(schedules).flatMap(atAllLevels));
  const catalogue = loadCatalogue([]);
  const kept = new Map(before.map((record) => [problemOf(record), record]));
  const lines = problems.flatMap((problem) => {
    const instance = generateInstance(problem.instance);
    const plan = {
      seed: DEFAULT_SEED,
      instances: { [problem.instance]: describeInstance(instance, DEFAULT_SEED) },
      solvers: [],
    };
    const [offer, listed] = [bestOffer(instance, problem), bestListed(problem, plan, catalogue, before)];
    if (!offer || !listed || offer.makespan >= listed.makespan) return [];
    const name = `${problem.instance}, ${variantName(problem)}`;
    const known = catalogue.entryFor(instance, problem);
    const finding = known && audit(known, { ...offer, lowerBound: 0 });
    if (finding?.contradiction) throw new InputError(`${name}: ${finding.message}.`);
    kept.set(problemOf(problem), { ...problem, hash: contentHash(instance), ...offer } as OwnRecord);
    return `${name}: ${offer.makespan}, where ${LIST_NAMES[listed.list]} has ${listed.makespan}${listed.ofTighter ? " under a tighter rule" : ""}.`;
  });
  const unnamed = new Set(schedules.map(({ instance }) => instance).filter((name) => !isInstanceName(name))).size;
  const leftOut =
    unnamed > 0 ? [`Left out: ${count(unnamed, "instance")} from files, whose times others cannot check.`] : [];
  if (lines.length === 0)
    return [
      ...leftOut,
      `No schedule beats the best known, so ${file} ${before.length > 0 ? "stays as it is" : "is not written"}.`,
    ];
  writeOwnRecords(
    file,
    [...kept.values()].sort((a, b) => problemOf(a).localeCompare(problemOf(b), "en")),
  );
  return [...lines, ...leftOut, `${file} now holds ${count(kept.size, "record")}, ${count(lines.length)} of them new.`];
}
