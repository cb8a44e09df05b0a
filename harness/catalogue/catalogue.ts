import { z } from "zod";
import { at, InputError } from "../../instance-gen/input-error.ts";
import { contentHash, type Instance, type WorkerCount } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { readJson } from "../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../instance-gen/validate.ts";
import { checkSolution } from "../checker.ts";
import { isThere, writeAtomically } from "../common/files.ts";

const CATALOGUE_FORMAT = 1;
export const CATALOGUE_FILE: string = packagePath("data/bounds.json");

const entrySchema = z.object({
  instance: z.string(),
  hash: z.string(),
  workers: z.literal([1, 2]),
  proved: z.boolean(),
  lowerBound: z.number(),
  makespan: z.number(),
  machine: z.int(),
  sequence: z.array(z.number()),
  assignment: z.array(z.number()).optional(),
  /** By machine: no schedule with the workers there is shorter. `null` where they cannot stand. */
  machineBounds: z.array(z.number().nullable()),
});

export type Entry = z.infer<typeof entrySchema>;

/** What is known about each instance's optimum. Entries are found by content, never by name. */
export class Catalogue {
  private readonly byContent: Map<string, Entry>;
  private readonly hashes = new WeakMap<Instance, string>();

  constructor(readonly entries: Entry[]) {
    this.byContent = new Map(entries.map((entry) => [`${entry.hash}/${entry.workers}`, entry]));
  }

  withHash(hash: string, workers: WorkerCount): Entry | undefined {
    return this.byContent.get(`${hash}/${workers}`);
  }

  entryFor(instance: Instance, workers: WorkerCount): Entry | undefined {
    const hash = this.hashes.get(instance) ?? contentHash(instance);
    this.hashes.set(instance, hash);
    return this.withHash(hash, workers);
  }
}

export function checkEntry(entry: Entry, instance: Instance): void {
  const verdict = checkSolution(instance, entry.workers, entry);
  if (!verdict.valid) throw new InputError(verdict.reason);
  const weakest = Math.min(...entry.machineBounds.filter((bound) => bound !== null));
  const { lowerBound, makespan, proved } = entry;
  if (lowerBound !== weakest || lowerBound > makespan || proved !== (lowerBound === makespan)) {
    throw new InputError(`its bounds and its makespan of ${makespan} do not agree`);
  }
}

function parseEntries(data: unknown): Entry[] {
  requireKnownFormat(data, CATALOGUE_FORMAT);
  return validated(z.object({ entries: z.array(entrySchema) }), data).entries;
}

/** Loads a catalogue, and puts the schedules that it holds for `instances` through the checker. */
export function loadCatalogue(instances: Iterable<Instance>, file: string = CATALOGUE_FILE): Catalogue {
  const catalogue = new Catalogue(isThere(file) ? readJson(file, parseEntries) : []);
  for (const instance of instances) {
    for (const workers of [1, 2] as const) {
      const entry = catalogue.entryFor(instance, workers);
      if (entry) at(`${file}: ${entry.instance} with ${workers} worker(s)`, () => checkEntry(entry, instance));
    }
  }
  return catalogue;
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
  return { contradiction: false, message: `new best makespan ${makespan}; the best known was ${known.makespan}` };
}
