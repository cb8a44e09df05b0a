import { randomInt } from "node:crypto";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import { groupBy } from "../../instance-gen/group-by.ts";
import { at, InputError } from "../../instance-gen/input-error.ts";
import { contentHash, type Instance } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { variantKey } from "../../solvers/solver.ts";
import { checkSolution } from "../checker.ts";
import { FolderLock } from "../store/lock.ts";
import { isSolved, type SolvedRecord, scheduleIn } from "../store/record.ts";
import { type Results, recordsOf } from "../store/results.ts";
import { catalogueFile, checkEntry, type Entry, loadCatalogue, writeCatalogue } from "./catalogue.ts";
import type { Family, Member } from "./family.ts";

export interface Improvement extends Pick<Family, "solver" | "limit" | "nonPermutation"> {
  file: string;
  instances: Instance[];
  workers: (1 | 2)[];
  /** Their better schedules are taken in. */
  sources: Results[];
  concurrency: number;
  onEntry(entry: Entry, before: Entry | undefined): void;
}

function recordsByContent(sources: Results[]): Map<string, SolvedRecord[]> {
  const keyed = sources.flatMap(({ plan, runs }) =>
    recordsOf(runs)
      .filter(isSolved)
      .map((record) => ({ ...record, key: `${plan.instances[record.instance].hash}/${variantKey(record)}` })),
  );
  return groupBy(keyed, ({ key }) => key);
}

/** Works on every entry that is not proved yet, and saves after each family. Returns the whole catalogue. */
export async function improveCatalogue(options: Improvement): Promise<Entry[]> {
  const { file, instances, solver, limit, concurrency, nonPermutation } = options;
  const lock = await FolderLock.acquire(dirname(file));
  const filename = pathToFileURL(packagePath("dist/harness/catalogue/family.js")).href;
  const pool = new Piscina<Family, Entry[]>({ filename, minThreads: 0, maxThreads: concurrency });
  try {
    const catalogue = loadCatalogue(instances, [file]);
    if (catalogue.entries.some((entry) => Boolean(entry.nonPermutation) !== Boolean(nonPermutation))) {
      throw new InputError(
        `${file} is a catalogue of the other problem. ${nonPermutation ? "Leave out" : "Add"} --non-permutation, or choose another --file.`,
      );
    }
    const permutations = loadCatalogue(instances, nonPermutation ? [catalogueFile()] : []);
    // By name, since two incompatibility levels of a base can have the same content.
    const keyOf = ({ instance, workers }: Pick<Entry, "instance" | "workers">): string => `${instance}/${workers}`;
    const entries = new Map(catalogue.entries.map((entry) => [keyOf(entry), entry]));
    const records = recordsByContent(options.sources);
    const sorted = (): Entry[] =>
      [...entries.values()].sort((a, b) => a.instance.localeCompare(b.instance, "en") || a.workers - b.workers);

    const memberOf = (instance: Instance, workers: 1 | 2): Member => {
      const variant = { workers, nonPermutation };
      const offers = [
        ...(records.get(`${contentHash(instance)}/${variantKey(variant)}`) ?? []),
        permutations.entryFor(instance, { workers }) ?? [],
      ];
      return {
        instance,
        known: catalogue.entryFor(instance, variant),
        offers: offers
          .flat()
          .filter((offer) => checkSolution(instance, workers, offer, variant).valid)
          .map(scheduleIn),
      };
    };
    const families = [...groupBy(instances, ({ name }) => name.replace(/-i[\d.]+$/, "")).values()]
      .flatMap((group) =>
        options.workers.map((workers) => ({ workers, members: group.map((one) => memberOf(one, workers)) })),
      )
      .filter(({ members, workers }) =>
        members.some(
          ({ instance, known }) => !known?.proved || !entries.has(keyOf({ instance: instance.name, workers })),
        ),
      );

    await pLimit(concurrency).map(families, async (family) => {
      // A fresh seed, so that running it again can find more.
      const found = await pool.run({ ...family, nonPermutation, solver, limit, seed: randomInt(2 ** 31) });
      for (const [index, entry] of found.entries()) {
        at(entry.instance, () => checkEntry(entry, family.members[index].instance));
        entries.set(keyOf(entry), entry);
        options.onEntry(entry, family.members[index].known);
      }
      lock.assertHeld();
      writeCatalogue(file, sorted());
    });
    return sorted();
  } finally {
    lock.release();
    await pool.destroy();
  }
}
