import { z } from "zod";
import { contentHash } from "../../../instance-gen/digest.ts";
import { at, InputError } from "../../../instance-gen/input-error.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { readJson, readText } from "../../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../../instance-gen/validate.ts";
import type { Variant } from "../../../solvers/model/problem.ts";
import { checkSolution } from "../../checker.ts";
import { isThere, writeAtomically } from "../../common/files.ts";
import { VARIANT_FIELDS, variantKey } from "../plan/variants.ts";
import { migratedCatalogue } from "./migrations.ts";
import { SCHEDULE_FIELDS } from "./record.ts";

/** Version 2 adds teams, and the engines behind each entry. */
const CATALOGUE_FORMAT = 2;

/** Bounds of one problem do not hold for another, so each has a file of its own. */
export function catalogueFile({ staffingRule, nonPermutation }: Omit<Variant, "workers"> = {}): string {
  return packagePath(`data/bounds${staffingRule ? "-teams-2014" : nonPermutation ? "-non-permutation" : ""}.json`);
}

const entrySchema = z.object({
  instance: z.string(),
  hash: z.string(),
  ...VARIANT_FIELDS,
  proved: z.boolean(),
  lowerBound: z.number(),
  ...SCHEDULE_FIELDS,
  /** By machine: no schedule with the workers there is shorter. `null` where they cannot stand. A team has none. */
  machineBounds: z.array(z.number().nullable()).optional(),
  /** The solver, with its version, that found the schedule, and all whose bounds the entry has taken in. */
  scheduleBy: z.string(),
  boundBy: z.array(z.string()),
  /** Another engine that has proved the same optimum on its own. */
  confirmedBy: z.string().optional(),
});

export type Entry = z.infer<typeof entrySchema>;
/** What a search gives. */
export type Finding = Omit<Entry, "scheduleBy" | "boundBy" | "confirmedBy">;

/** By name, since two incompatibility levels of a base can have the same content. */
export function entryKey({ instance, workers }: Pick<Entry, "instance" | "workers">): string {
  return `${instance}/${workers}`;
}

/** What is known about each instance's optimum. Entries are found by content, never by name. */
export class Catalogue {
  private readonly byContent: Map<string, Entry>;
  private readonly hashes = new WeakMap<Instance, string>();

  constructor(readonly entries: Entry[]) {
    this.byContent = new Map(entries.map((entry) => [`${entry.hash}/${variantKey(entry)}`, entry]));
  }

  withHash(hash: string, variant: Variant): Entry | undefined {
    return this.byContent.get(`${hash}/${variantKey(variant)}`);
  }

  entryFor(instance: Instance, variant: Variant): Entry | undefined {
    const hash = this.hashes.get(instance) ?? contentHash(instance);
    this.hashes.set(instance, hash);
    return this.withHash(hash, variant);
  }
}

export function faultOfEntry(entry: Entry, instance: Instance): string | undefined {
  const verdict = checkSolution(instance, entry.workers, entry, entry);
  if (!verdict.valid) return verdict.reason;
  const { lowerBound, makespan, proved, machineBounds = [] } = entry;
  const weakest = entry.staffingRule ? lowerBound : Math.min(...machineBounds.filter((bound) => bound !== null));
  const agree = lowerBound === weakest && lowerBound <= makespan && proved === (lowerBound === makespan);
  if (entry.confirmedBy && !proved) return `it is confirmed by ${entry.confirmedBy}, but not proved`;
  return agree ? undefined : `its bounds and its makespan of ${makespan} do not agree`;
}

export function checkEntry(entry: Entry, instance: Instance): void {
  const fault = faultOfEntry(entry, instance);
  if (fault) throw new InputError(fault);
}

export function isCatalogue(file: string): boolean {
  return /^\s*\{\s*"formatVersion":\s*\d+,\s*"entries":/.test(readText(file));
}

function parseEntries(data: unknown): Entry[] {
  requireKnownFormat(data, CATALOGUE_FORMAT);
  return validated(z.object({ entries: z.array(entrySchema) }), migratedCatalogue(data)).entries;
}

/** Loads catalogues as one, and puts the schedules that they hold for `instances` through the checker. */
export function loadCatalogue(
  instances: Iterable<Instance>,
  files: string[] = [{}, { nonPermutation: true }, { staffingRule: "separate" } as const].map(catalogueFile),
): Catalogue {
  const byHash = new Map([...instances].map((instance) => [contentHash(instance), instance]));
  const entries = files.filter(isThere).flatMap((file) => {
    const listed = readJson(file, parseEntries);
    for (const entry of listed) {
      const instance = byHash.get(entry.hash);
      if (instance) at(`${file}: ${entry.instance} with ${entry.workers} worker(s)`, () => checkEntry(entry, instance));
    }
    return listed;
  });
  return new Catalogue(entries);
}

export function writeCatalogue(file: string, entries: Entry[]): void {
  const lines = entries.map((entry) => JSON.stringify(entry));
  writeAtomically(file, `{"formatVersion":${CATALOGUE_FORMAT},"entries":[\n${lines.join(",\n")}\n]}\n`);
}

/** Says so if a checked result goes against the catalogue, or improves on it. */
export function audit(
  known: Entry,
  { makespan, lowerBound }: { makespan: number; lowerBound: number },
): { contradiction: boolean; message: string } | null {
  const contradiction = (claim: string): { contradiction: boolean; message: string } => ({
    contradiction: true,
    message: `${claim}. The solver or the catalogue of bounds is wrong: please report this`,
  });
  if (makespan < known.lowerBound) {
    return contradiction(`the makespan ${makespan} is below the proved lower bound ${known.lowerBound}`);
  }
  if (lowerBound > known.makespan) {
    return contradiction(`the lower bound ${lowerBound} is above the known makespan ${known.makespan}`);
  }
  if (makespan >= known.makespan) return null;
  return {
    contradiction: false,
    message: `new best makespan ${makespan}; the catalogue of fsisp has ${known.makespan}`,
  };
}
