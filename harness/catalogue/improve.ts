import { randomInt } from "node:crypto";
import { setMaxListeners } from "node:events";
import { dirname } from "node:path";
import pLimit from "p-limit";
import { digest } from "../../instance-gen/digest.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import { at, InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import type { Shares } from "../../solvers/race/hybrid.ts";
import { expectedMs } from "../experiment/plan/budget-rule.ts";
import { seedFrom } from "../experiment/plan/plan.ts";
import { resolveSolver } from "../experiment/plan/resolve-solver.ts";
import { builtInSolver } from "../experiment/plan/solvers.ts";
import {
  Catalogue,
  catalogueFile,
  checkEntry,
  type Entry,
  entryKey,
  loadCatalogue,
  writeCatalogue,
} from "../experiment/store/catalogue.ts";
import { FolderLock } from "../experiment/store/lock.ts";
import type { OwnRecord } from "../experiment/store/own-records.ts";
import { HelperPool } from "../experiment/threads/helper-pool.ts";
import { onThread } from "../experiment/threads/threads.ts";
import { offerOf } from "./credit.ts";
import improveGroup, { type InstanceGroup, type Member, type MemberProgress } from "./instance-group.ts";
import { bestOffers, engineOf, withoutIncompatibility } from "./offers.ts";
import { awaitsConfirmation, improveWithCpSat } from "./second-engine.ts";
import { mergeShards, type Selection } from "./shards.ts";
import { readTrees, type SavedTrees, writeTrees } from "./trees.ts";

const SAVE_EVERY_MS = 10_000;
const FIRST_WORK = 100_000;
const MOST_PARTS = 100_000;
/** With fewer, threads would be idle for long while the last groups end. */
const GROUPS_PER_THREAD = 4;

type Unsettled = Pick<InstanceGroup, "members" | "workers">;

export interface CatalogueOptions extends Selection, Pick<InstanceGroup, "shares" | "nonPermutation" | "staffingRule"> {
  solver: string;
  /** Without it, shards are merged and nothing is searched. */
  limit?: Limit;
  /** The better ones are taken in. */
  schedules: OwnRecord[];
  concurrency: number;
  onEntry(entry: Entry, before: Entry | undefined): void;
  warn(text: string): void;
}

/** A long budget in parts, so that stopping loses little. The lower bound is raised in one piece, since that starts afresh. */
function partsOf(limit: Limit, shares: Shares): Pick<InstanceGroup, "limit" | "shares">[] {
  const parts = Math.min(MOST_PARTS, Math.ceil(expectedMs(limit) / SAVE_EVERY_MS));
  if (parts <= 1) return [{ limit, shares }];
  const partOf = (share: number, bound: number): Pick<InstanceGroup, "limit" | "shares"> => ({
    limit: "work" in limit ? { work: share * limit.work } : { timeMs: share * limit.timeMs },
    shares: { ...shares, bound },
  });
  return [
    ...Array(parts).fill(partOf((1 - shares.bound) / parts, 0)),
    ...(shares.bound > 0 ? [partOf(shares.bound, 1)] : []),
  ];
}

/** Another for each call, so that it can find more. With one job order and a work budget, the trees see to that, and calls repeat. */
function seedFor({ members, limit, nonPermutation }: Omit<InstanceGroup, "seed">): number {
  if (nonPermutation || "timeMs" in limit) return randomInt(2 ** 31);
  return seedFrom(digest(members.map(({ known, trees }) => [known, trees])));
}

function openGroups(options: CatalogueOptions, entries: Map<string, Entry>, trees: SavedTrees): Unsettled[] {
  const { instances, nonPermutation, staffingRule } = options;
  const catalogue = new Catalogue([...entries.values()]);
  const permutations = loadCatalogue(instances, nonPermutation ? [catalogueFile()] : []);
  const bestOffer = bestOffers(options.schedules);
  const isOpen = (entry: Entry | undefined): boolean =>
    !entry?.proved || (options.solver === "cp-sat" && awaitsConfirmation(entry));
  const memberOf = (instance: Instance, workers: number): Member => {
    const variant = { workers, staffingRule, nonPermutation };
    const withOneOrder = permutations.entryFor(instance, { workers, staffingRule });
    return {
      instance,
      known: catalogue.entryFor(instance, variant),
      offers: [
        bestOffer(instance, variant) ?? [],
        withOneOrder ? offerOf(withOneOrder, withOneOrder.scheduleBy) : [],
      ].flat(),
      trees: trees[entryKey({ instance: instance.name, workers })] ?? [],
    };
  };
  return [...groupBy(instances, ({ name }) => withoutIncompatibility(name)).values()]
    .flatMap((group) =>
      (staffingRule ? [group[0].workers.length] : options.workers).map((workers) => ({
        workers,
        members: group.map((one) => memberOf(one, workers)),
      })),
    )
    .filter(({ members, workers }) =>
      members.some(
        ({ instance, known }) => isOpen(known) || isOpen(entries.get(entryKey({ instance: instance.name, workers }))),
      ),
    );
}

/** With enough groups, each gets a thread. Else they take turns, and each gets all threads. */
async function improveGroups(
  groups: Unsettled[],
  { solver, shares, limit, concurrency, nonPermutation, staffingRule }: CatalogueOptions & { limit: Limit },
  keep: (members: Member[], found: MemberProgress[]) => void,
): Promise<void> {
  const { version, source } = await resolveSolver({ name: solver });
  const common = { staffingRule, nonPermutation, engine: engineOf(solver, version) };
  if (source.kind === "program") {
    await pLimit(concurrency).map(groups, async (group) => {
      const unseeded = { ...group, ...common, limit, shares };
      const seeded = { ...unseeded, seed: seedFor(unseeded) };
      // A new entry starts from a short search of ours.
      if (group.members.some(({ known }) => !known)) {
        const start = { ...seeded, limit: { work: FIRST_WORK }, engine: builtInSolver("bnb").version };
        for (const [index, found] of (await improveGroup(start)).entries()) Object.assign(group.members[index], found);
      }
      keep(group.members, await improveWithCpSat(seeded, source));
    });
    return;
  }
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  // A thread pool of one would work in this thread, and keep it from renewing the lock.
  const takeTurns = concurrency > 1 && groups.length < GROUPS_PER_THREAD * concurrency;
  const threadPool = takeTurns ? new HelperPool(concurrency) : undefined;
  try {
    await pLimit(threadPool ? 1 : concurrency).map(groups, async ({ members, workers }) => {
      for (const part of partsOf(limit, shares)) {
        const unseeded = { members, workers, ...common, ...part };
        const group = { ...unseeded, seed: seedFor(unseeded) };
        const found = await (threadPool
          ? improveGroup(group, threadPool)
          : onThread<MemberProgress[]>("dist/harness/catalogue/instance-group.js", group, stop.signal));
        keep(members, found);
        if (found.every(({ known }) => known.proved)) return;
        for (const [index, member] of members.entries()) Object.assign(member, found[index]);
      }
    });
  } finally {
    stop.abort();
    await threadPool?.close();
  }
}

/** Merges any shards, and then works on every entry that is not proved yet. Returns the whole catalogue. */
export async function improveCatalogue(options: CatalogueOptions): Promise<Entry[]> {
  const { file, instances, limit, nonPermutation } = options;
  const lock = await FolderLock.acquire(dirname(file));
  try {
    const stored = loadCatalogue(instances, [file]).entries;
    if (stored.some((entry) => entry.staffingRule !== options.staffingRule)) {
      throw new InputError(
        `${file} is a catalogue of another problem: teams have one of their own. Choose another --file.`,
      );
    }
    if (stored.some((entry) => Boolean(entry.nonPermutation) !== Boolean(nonPermutation))) {
      throw new InputError(
        `${file} is a catalogue of the other problem. ${nonPermutation ? "Leave out" : "Add"} --non-permutation, or choose another --file.`,
      );
    }
    const entries = new Map(stored.map((entry) => [entryKey(entry), entry]));
    const trees = readTrees(file);
    const sorted = (): Entry[] =>
      [...entries.values()].sort((a, b) => a.instance.localeCompare(b.instance, "en") || a.workers - b.workers);
    const save = (): void => {
      lock.assertHeld();
      writeCatalogue(file, sorted());
      writeTrees(file, trees);
    };
    mergeShards(file, { entries, trees, save }, options);
    if (!limit) return sorted();
    await improveGroups(openGroups(options, entries, trees), { ...options, limit }, (members, found) => {
      for (const [index, { known, trees: unfinished }] of found.entries()) {
        at(known.instance, () => checkEntry(known, members[index].instance));
        entries.set(entryKey(known), known);
        trees[entryKey(known)] = unfinished;
        options.onEntry(known, members[index].known);
      }
      save();
    });
    return sorted();
  } finally {
    lock.release();
  }
}
