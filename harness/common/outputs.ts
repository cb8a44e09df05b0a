// The guard for every file whose name or folder the user chooses. Records and catalogues have their own writers.

import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, realpathSync, rmSync, statSync, utimesSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { InputError } from "../../instance-gen/input-error.ts";
import { filesRead } from "../../instance-gen/readers/text-file.ts";
import { isThere, writeAtomically } from "./files.ts";
import { listed } from "./words.ts";

/** Endings that promise no format, so that any text may stand in such a file. */
const PLAIN_ENDING = /^(|\.txt|\.dat|\.out|\.[^a-z].*)$/;

/** A stamp is one of this many parts of a second. */
const STAMPS = 100_000;

type Warn = (text: string) => void;

export function requireEnding(file: string, flag: string, endings: string[]): void {
  const ending = extname(file).toLowerCase();
  if (endings.includes(ending) || PLAIN_ENDING.test(ending)) return;
  throw new InputError(`${flag} writes ${listed(endings)} files, and no ${ending}. Choose another name than ${file}.`);
}

/** Where a path leads once its folders exist. In new/../shop.csv, the system finds nothing while `new` is missing. */
function destinationOf(path: string): string {
  if (isThere(path) || dirname(path) === path) return path;
  const folder = destinationOf(dirname(path));
  return join(isThere(folder) ? realpathSync.native(folder) : folder, basename(path));
}

/** By the file itself, since links, relative paths and letter case give it many names. */
function isInput(path: string): boolean {
  const file = destinationOf(path);
  if (!isThere(file)) return false;
  const { dev, ino } = statSync(file, { bigint: true });
  return [...filesRead].some((input) => {
    const other = statSync(input, { bigint: true, throwIfNoEntry: false });
    return other?.ino === ino && other.dev === dev;
  });
}

/** Call it once the inputs are read, and before long work. */
export function refuseIfInput(file: string): void {
  if (isInput(file)) throw new InputError(`${file} is the input file. Choose another name for the output.`);
}

/** Copies a file to the first of plan.backup-1.xlsx, plan.backup-2.xlsx, … that is free or holds the same. */
function backUp(file: string, warn: Warn): void {
  const [ending, content] = [extname(file), readFileSync(file)];
  for (let number = 1; ; number++) {
    const backup = `${file.slice(0, file.length - ending.length)}.backup-${number}${ending}`;
    if (!isThere(backup)) copyFileSync(file, backup);
    else if (!statSync(backup).isFile() || !readFileSync(backup).equals(content)) continue;
    warn(`${file} was there already. A backup of it is ${backup}.`);
    return;
  }
}

/**
 * An output's time of change carries a digest of its content, in the fraction of the second. Any edit parts the two.
 * CSV and JSON have no room for a checksum, and a list of them would litter the user's folders. A copy, or a disk with
 * coarse times, loses the stamp, which costs only a needless backup.
 */
function stampOf(content: string | Buffer): number {
  return 1 + (createHash("sha256").update(content).digest().readUInt32BE() % (STAMPS - 1));
}

function isUneditedOutput(file: string, content: Buffer): boolean {
  const nanoseconds = Number(statSync(file, { bigint: true }).mtimeNs % 1_000_000_000n);
  return Math.floor((nanoseconds * STAMPS) / 1e9) === stampOf(content);
}

/** Makes a backup, unless the file is just as we wrote it. */
function keepIfEdited(file: string, warn: Warn): void {
  refuseIfInput(file);
  const content = readFileSync(file);
  if (content.length > 0 && !isUneditedOutput(file, content)) backUp(file, warn);
}

/** Never changes an input, and loses nothing that the user wrote. */
export function writeOutput(path: string, content: string | Buffer, warn: Warn): void {
  const file = destinationOf(path);
  if (isThere(file)) {
    if (readFileSync(file).equals(typeof content === "string" ? Buffer.from(content) : content)) return;
    keepIfEdited(file, warn);
  }
  writeAtomically(file, content);
  // In the last second, since a time in the future confuses make.
  utimesSync(file, new Date(), Math.floor(Date.now() / 1000) - 1 + (stampOf(content) + 0.5) / STAMPS);
}

/** For an output that is out of date. */
export function removeOutput(file: string, warn: Warn): void {
  if (!isThere(file)) return;
  keepIfEdited(file, warn);
  rmSync(file);
}
