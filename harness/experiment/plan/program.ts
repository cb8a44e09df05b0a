import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { digest } from "../../../instance-gen/digest.ts";

export interface Program {
  /** For the shell. */
  command: string;
  cwd: string;
  /** Its lower bound and its own clock count. */
  isOurs?: boolean;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Changes with the command, and with any file that it names to read or run. */
export function externalVersion({ command, cwd }: Program): string {
  const withoutRedirections = command.replace(/>+\s*\S+/g, "");
  const words = [...withoutRedirections.matchAll(/"([^"]*)"|'([^']*)'|([^\s;&|<]+)/g)].map((match) =>
    match.slice(1).join(""),
  );
  const files = words.map((word) => resolve(cwd, word)).filter(isFile);
  return digest([command, files.map((file) => createHash("sha256").update(readFileSync(file)).digest("hex"))]);
}
