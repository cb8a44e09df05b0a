import { createHash } from "node:crypto";
import { lstatSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { digest } from "../../../instance-gen/digest.ts";

export interface Program {
  /** For the shell. */
  command: string;
  cwd: string;
  /** Its lower bound and its own clock count. */
  isOurs?: boolean;
}

/** The files of a plug-in or a program, by absolute path, and what it needs beside them. */
export interface Code {
  files: string[];
  needs: string[];
  /** It is the copy in a results folder. */
  isKept?: boolean;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Those of each command in the line, without what it writes to. */
function wordsOf(command: string): string[][] {
  const commands: string[][] = [[]];
  for (const match of command.replace(/>+\s*\S+/g, "").matchAll(/"([^"]*)"|'([^']*)'|([^\s;&|<]+)|[;&|]+/g)) {
    if (/^[;&|]/.test(match[0])) commands.push([]);
    else commands.at(-1)?.push(match.slice(1).join(""));
  }
  return commands;
}

/** Changes with the command, and with any file that it names to read or run. */
export function externalVersion({ command, cwd }: Program): string {
  const files = wordsOf(command)
    .flat()
    .map((word) => resolve(cwd, word))
    .filter(isFile);
  return digest([command, files.map((file) => createHash("sha256").update(readFileSync(file)).digest("hex"))]);
}

/** An interpreter works only where it is installed. It is on the PATH, behind a link, or outside the user's project. */
export function codeOfProgram({ command, cwd }: Program): Code {
  const commands = wordsOf(command).map((words) => words.filter((word) => !/^\w+=/.test(word)));
  const isInstalled = ([first, ...rest]: string[]): boolean => {
    const path = resolve(cwd, first);
    if (!isFile(path) || lstatSync(path).isSymbolicLink()) return true;
    return isAbsolute(first) && relative(cwd, path).startsWith("..") && rest.some((word) => isFile(resolve(cwd, word)));
  };
  const needs = [
    ...new Set(commands.filter((words) => words.length > 0 && isInstalled(words)).map(([first]) => first)),
  ];
  const named = commands.flat().filter((word) => !needs.includes(word));
  return { files: [...new Set(named.map((word) => resolve(cwd, word)).filter(isFile))], needs };
}
