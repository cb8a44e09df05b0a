// The code of a user's solvers, as a results folder keeps it: `solvers/VERSION/about.json`, and the files under `files/`.

import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { z } from "zod";
import { digest } from "../../../instance-gen/digest.ts";
import { groupBy } from "../../../instance-gen/group-by.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import { validated } from "../../../instance-gen/validate.ts";
import { isThere, writeAtomically, writeJson } from "../../common/files.ts";
import { note } from "../../common/messages.ts";
import { listed } from "../../common/words.ts";
import type { SolverEntry } from "../plan/experiment.ts";
import type { Plan } from "../plan/plan.ts";
import type { Code } from "../plan/program.ts";
import { resolveSolver } from "../plan/resolve-solver.ts";
import type { Solver } from "../plan/solvers.ts";

const inside = z.string().refine((path) => !isAbsolute(path) && !path.split(/[/\\]/).includes(".."), "leads outside");

const aboutSchema = z.object({
  /** A plug-in's file, or a program's working directory. */
  start: inside,
  /** With paths that lead to the kept files. */
  command: z.string().optional(),
  /** The digest of each. */
  files: z.record(inside, z.string()),
  /** Packages or installed programs. */
  needs: z.array(z.string()),
});

function folderOf(results: string, version: string): string {
  const [, code, suffix] = /^\w+@([\da-f]*)(.*)$/s.exec(version) ?? [];
  return join(results, "solvers", suffix ? `${code}-${digest(suffix).slice(0, 6)}` : String(code));
}

function digestOf(file: string): string {
  return digest(readFileSync(file, "base64"));
}

function commonFolder([first, ...others]: string[]): string {
  const holdsAll = others.every((other) => relative(first, other).split(sep)[0] !== "..");
  return holdsAll || dirname(first) === first ? first : commonFolder([dirname(first), ...others]);
}

function keep(folder: string, { source }: Solver, { files, needs }: Code): void {
  const cwd = source.kind === "program" ? [resolve(source.cwd)] : [];
  const root = commonFolder([...cwd, ...files.map(dirname)]);
  const from = (start: string, path: string): string => relative(start, path).replaceAll(sep, "/") || ".";
  for (const file of files) {
    const copy = join(folder, "files", from(root, file));
    writeAtomically(copy, readFileSync(file));
    chmodSync(copy, statSync(file).mode);
  }
  const withKeptPaths = (command: string): string =>
    files.reduce((text, file) => text.replaceAll(file, () => `./${from(cwd[0], file)}`), command);
  // Written last, so that a copy that was cut off does not count.
  writeJson(join(folder, "about.json"), {
    start: from(root, cwd[0] ?? files[0]),
    ...(source.kind === "program" && { command: withKeptPaths(source.command) }),
    files: Object.fromEntries(files.map((file) => [from(root, file), digestOf(file)])),
    needs,
  });
}

/** A data file may have changed under the same version, so the solvers that run `again` are copied again. */
export function keepCode(results: string, solvers: ReadonlyMap<string, Solver>, again: string[] = []): void {
  for (const [name, solver] of solvers) {
    const folder = folderOf(results, solver.version);
    const isWanted = !isThere(join(folder, "about.json")) || (again.includes(name) && !solver.code?.isKept);
    if (solver.code && isWanted) keep(folder, solver, solver.code);
  }
}

export function copyKeptCode(source: string, target: string, { solvers }: Plan): void {
  for (const { version } of solvers) {
    const [from, to] = [source, target].map((results) => folderOf(results, version));
    if (isThere(join(from, "about.json")) && !isThere(join(to, "about.json"))) cpSync(from, to, { recursive: true });
  }
}

/** The solver as a folder has kept it, if it has. Says which code that is, since it is about to run. */
export async function keptSolver(results: string, entry: SolverEntry, version: string): Promise<Solver | undefined> {
  const folder = folderOf(results, version);
  if (!isThere(join(folder, "about.json"))) return undefined;
  const { start, command, files, needs } = readJson(join(folder, "about.json"), (data) => validated(aboutSchema, data));
  const at = (path: string): string => join(folder, "files", path);
  const changed = Object.keys(files).find((path) => !isThere(at(path)) || digestOf(at(path)) !== files[path]);
  if (changed !== undefined)
    throw new InputError(
      `${at(changed)} is missing or has changed, so this would not repeat the runs of ${entry.name}.`,
    );
  const what = command === undefined ? listed(Object.keys(files)) : `"${command}"`;
  const beside = command === undefined ? needs : [...needs, "whatever that imports or reads without naming it"];
  note(
    `${entry.name} runs the code stored in ${at(".")}: ${what}.${beside.length > 0 ? ` It also needs ${listed(beside)}.` : ""}`,
  );
  // A command may name no file in its working directory.
  const place =
    command === undefined ? { plugin: at(start) } : { command, cwd: isThere(at(start)) ? at(start) : folder };
  const solver = await resolveSolver({ ...entry, ...place });
  return { ...solver, version, code: { ...(solver.code as Code), isKept: true } };
}

/** The commit of the repository that holds the files. "-dirty" says that they differ from it. */
function commitOf(files: string[]): string | undefined {
  const git = (...words: string[]): string | undefined => {
    const { status, stdout } = spawnSync("git", words, { cwd: dirname(files[0]), encoding: "utf8", windowsHide: true });
    return status === 0 ? stdout.trim() : undefined;
  };
  const commit = git("rev-parse", "HEAD");
  return commit && `${commit}${git("status", "--porcelain", "--ignored", "--", ...files) === "" ? "" : "-dirty"}`;
}

/** By solver. A kept copy has none: the repository around it is not where it came from. */
export function commitsOf(solvers: ReadonlyMap<string, Solver>): Record<string, string> | undefined {
  const byVersion = groupBy([...solvers], ([, { version }]) => version);
  const commits = [...byVersion.values()].flatMap((named) => {
    const { code } = named[0][1];
    const commit = code && !code.isKept && code.files.length > 0 && commitOf(code.files);
    return commit ? named.map(([name]) => [name, commit]) : [];
  });
  return commits.length > 0 ? Object.fromEntries(commits) : undefined;
}
