import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/harness/cli/main.js");

const scratchRoot = mkdtempSync(join(tmpdir(), "fsisp-test-"));
afterAll(() => rmSync(scratchRoot, { recursive: true, force: true }));

export function start(command, args, options = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...output }));
  });
  return Object.assign(ended, { child });
}

/** A user's empty folder, outside the project. */
export class Workspace {
  path = mkdtempSync(join(scratchRoot, "user-"));

  constructor(files = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  at(name) {
    return join(this.path, name);
  }

  write(name, content) {
    mkdirSync(dirname(this.at(name)), { recursive: true });
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(this.at(name), raw ? content : JSON.stringify(content));
    return this.at(name);
  }

  read(name) {
    return readFileSync(this.at(name), "utf8");
  }

  /** `line` is split at its spaces; `words` are passed as they are. */
  fsisp(line, ...words) {
    return start(process.execPath, [MAIN, ...line.split(" "), ...words], { cwd: this.path });
  }

  async succeed(line, ...words) {
    const result = await this.fsisp(line, ...words);
    if (result.status !== 0) throw new Error(`fsisp ${line} exited with ${result.status}:\n${result.stderr}`);
    return result;
  }

  async json(line, ...words) {
    return JSON.parse((await this.succeed(line, ...words, "--json")).stdout);
  }

  records(folder) {
    return parseLines(this.read(`${folder}/runs.jsonl`));
  }

  /** All that a work budget fixes. */
  schedules(folder) {
    return this.records(folder).map(({ elapsedMs, cpuMs, trace, ...rest }) => rest);
  }

  rewriteRecords(folder, change) {
    const lines = this.records(folder).flatMap(change);
    this.write(`${folder}/runs.jsonl`, lines.map((record) => `${JSON.stringify(record)}\n`).join(""));
  }
}

/** Text as it is before a terminal's line breaks. */
export const unwrapped = (text) => text.replace(/\s+/g, " ");

export function parseLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
