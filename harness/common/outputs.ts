// The guard for every file whose name or folder the user chooses. Results folders and catalogues have their own writers.

import { copyFileSync, readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "../../instance-gen/input-error.ts";
import { filesRead } from "../../instance-gen/readers/text-file.ts";
import { isThere, writeAtomically } from "./files.ts";
import { listed } from "./words.ts";

/** Endings that promise no format, so that any text may stand in such a file. */
const PLAIN_ENDING = /^(|\.txt|\.dat|\.out|\.[^a-z].*)$/;

export interface OutputOptions {
  /** Whether a file that stands in the way is an earlier output of ours, which needs no backup. */
  isOurs?(old: Buffer): boolean;
  warn(text: string): void;
}

export function requireEnding(file: string, flag: string, endings: string[]): void {
  const ending = extname(file).toLowerCase();
  if (endings.includes(ending) || PLAIN_ENDING.test(ending)) return;
  throw new InputError(`${flag} writes ${listed(endings)} files, and no ${ending}. Choose another name than ${file}.`);
}

/** By the file itself, since links, relative paths and letter case give it many names. */
function isInput(file: string): boolean {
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
export function backUp(file: string, warn: OutputOptions["warn"]): void {
  const [ending, content] = [extname(file), readFileSync(file)];
  for (let number = 1; ; number++) {
    const backup = `${file.slice(0, file.length - ending.length)}.backup-${number}${ending}`;
    if (!isThere(backup)) copyFileSync(file, backup);
    else if (!statSync(backup).isFile() || !readFileSync(backup).equals(content)) continue;
    warn(`${file} was there already. A backup of it is ${backup}.`);
    return;
  }
}

/** Never changes an input, and keeps a backup of any other file that is not our own. */
export function writeOutput(file: string, content: string | Buffer, { isOurs, warn }: OutputOptions): void {
  if (isThere(file)) {
    const old = readFileSync(file);
    if (old.equals(Buffer.from(content))) return;
    refuseIfInput(file);
    if (old.length > 0 && !isOurs?.(old)) backUp(file, warn);
  }
  writeAtomically(file, content);
}

/** For `isOurs`, where the first lines show who wrote a file. */
export function beginsLike(pattern: RegExp): (old: Buffer) => boolean {
  return (old) => pattern.test(old.toString("utf8", 0, 1000));
}
