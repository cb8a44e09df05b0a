// Unfinished proofs, kept beside their catalogue.

import { digest } from "../../instance-gen/digest.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import { range } from "../../instance-gen/instance.ts";
import { readJson } from "../../instance-gen/readers/text-file.ts";
import { requireKnownFormat } from "../../instance-gen/validate.ts";
import type { Shop } from "../../solvers/model/shop.ts";
import type { SavedTree } from "../../solvers/race/related-problems.ts";
import { isThere, writeAtomically } from "../common/files.ts";

const TREES_FORMAT = 1;

/** By the key of their entry. */
export type SavedTrees = Record<string, SavedTree[]>;

/** Identifies a shop by its times alone. */
export function shopKey(shop: Shop): string {
  const row = (job: number): number[] => range(shop.machines).map((machine) => shop.time(job, machine));
  const secondWorker = shop.doubled ? range(shop.jobs).map((job) => shop.time(job, shop.machine as number, 1)) : [];
  return digest([shop.machine, range(shop.jobs).map(row), secondWorker]);
}

export function besideCatalogue(file: string, ending: string): string {
  return `${file.replace(/\.json$/, "")}.${ending}`;
}

/** A subtree that went missing would make a false proof, and nothing but a checksum can notice it. */
export function writeSealed(file: string, content: unknown): void {
  writeAtomically(file, `${JSON.stringify({ formatVersion: TREES_FORMAT, checksum: digest(content), content })}\n`);
}

export function readSealed<Content>(file: string): Content | undefined {
  if (!isThere(file)) return undefined;
  return readJson(file, (data) => {
    requireKnownFormat(data, TREES_FORMAT);
    const { checksum, content = null } = (data ?? {}) as { checksum?: string; content?: Content };
    if (checksum === digest(content)) return content as Content;
    throw new InputError("it was changed after it was saved, so no proof can rest on it. Delete it to search afresh.");
  });
}

export function readTrees(catalogue: string): SavedTrees {
  return readSealed<SavedTrees>(besideCatalogue(catalogue, "trees.json")) ?? {};
}

export function writeTrees(catalogue: string, trees: SavedTrees): void {
  const file = besideCatalogue(catalogue, "trees.json");
  const unfinished = Object.entries(trees).filter(([, ofEntry]) => ofEntry.length > 0);
  if (unfinished.length > 0 || isThere(file)) writeSealed(file, Object.fromEntries(unfinished));
}
