// Compiles solvers/kernel/assembly. The tests use it too, to plant faults.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const LANE_TYPES = ["u16", "i32", "f64"];
const baseDir = fileURLToPath(new URL("../solvers/kernel/assembly", import.meta.url));
const OPTIONS = "-O3 --noAssert --runtime stub --use abort= --enable simd".split(" ");

/**
 * Returns the binary in base 64.
 * @param {string} type @param {(source: string, file: string) => string} edit @param {string} entry
 * @returns {Promise<string>}
 */
export async function compileKernel(type, edit = (source) => source, entry = "index.ts") {
  /** The sources hide decorators on functions in comments, since the linter cannot parse them. */
  const readFile = (file, folder) => {
    const path = resolve(folder, file);
    return existsSync(path) ? edit(readFileSync(path, "utf8"), file).replaceAll("\n// @inline", "\n@inline") : null;
  };
  let binary = "";
  const writeFile = (_, bytes) => {
    binary = Buffer.from(bytes).toString("base64");
  };
  // The compiler remembers library files between calls, so each type gets a copy of its own.
  const folder = pathToFileURL(createRequire(import.meta.url).resolve("assemblyscript/package.json"));
  const asc = await import(new URL(`dist/asc.js?${type}-${entry}`, folder).href);
  const argv = [
    entry,
    "--baseDir",
    baseDir,
    ...OPTIONS,
    "--lib",
    resolve(baseDir, `lane-types/${type}.ts`),
    "-o",
    "kernel.wasm",
  ];
  const { error } = await asc.main(argv, { readFile, writeFile, stderr: process.stderr });
  if (error) throw error;
  return binary;
}
