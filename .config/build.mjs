// Installs and builds whatever is missing or out of date. Plain JavaScript: it runs before anything is installed.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCES = ["instance-gen", "solvers", "harness", "tsconfig.json", "package-lock.json", ".config/build.mjs"];
const LANE_TYPES = ["u16", "i32", "f64"];
const KERNEL = "solvers/kernel/assembly";

/** @param {string} command @returns {void} */
function run(command) {
  // Standard output is kept for results.
  execSync(command, { stdio: ["ignore", 2, 2] });
}

/** @param {string} path @returns {string[]} */
function filesBelow(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesBelow(join(path, name)));
}

/** @param {string[]} inputs @param {string} stamp @param {() => unknown} make @returns {Promise<void>} */
async function whenChanged(inputs, stamp, make) {
  const hash = createHash("sha256");
  for (const file of inputs.filter(existsSync).flatMap(filesBelow)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await make();
  writeFileSync(stamp, digest);
}

/** @returns {void} */
function install() {
  // As the `prepare` script, this runs just after npm has installed, unless `npm pack` called it in a fresh clone.
  if (process.env.npm_lifecycle_event === "prepare" && existsSync("node_modules/typescript")) return;
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global");
}

/** The sources hide decorators on functions in comments, since the linter cannot parse them. @returns {Promise<void>} */
async function compileKernel() {
  /** @param {string} file @param {string} folder @returns {string | null} */
  const readFile = (file, folder) => {
    const path = resolve(folder, file);
    return existsSync(path) ? readFileSync(path, "utf8").replaceAll("\n// @inline", "\n@inline") : null;
  };
  const options = "-O3 --noAssert --runtime stub --use abort= --enable simd".split(" ");
  for (const type of LANE_TYPES) {
    // The compiler remembers library files between calls, so each type gets a copy of its own.
    const asc = await import(`${import.meta.resolve("assemblyscript/asc")}?${type}`);
    const laneType = ["--lib", `${KERNEL}/lane-types/${type}.ts`];
    const argv = [`${KERNEL}/index.ts`, ...options, ...laneType, "-o", `dist/kernel/${type}.wasm`];
    const { error } = await asc.main(argv, { readFile, stderr: process.stderr });
    if (error) throw error;
  }
}

/** @returns {void} */
function compileSource() {
  for (const folder of ["instance-gen", "solvers", "harness"])
    rmSync(`dist/${folder}`, { recursive: true, force: true });
  run("npx tsc");
  chmodSync("dist/harness/cli/main.js", 0o755);
}

/** @returns {string | null} */
function currentCommit() {
  // An archive of the repository has it filled in (export-subst), and may lie inside somebody else's repository.
  if (!existsSync(".git")) return /^[0-9a-f]{12}/.exec(readFileSync(".config/commit", "utf8"))?.[0] ?? null;
  /** @param {string[]} args @returns {string} */
  const git = (...args) => execFileSync("git", args, { encoding: "utf8", stdio: "pipe" }).trim();
  try {
    const edited = git("status", "--porcelain", "--", "instance-gen", "solvers", "harness") !== "";
    return git("rev-parse", "--short=12", "HEAD") + (edited ? "-dirty" : "");
  } catch {
    return null;
  }
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
await whenChanged(["package-lock.json"], "node_modules/.fsisp-stamp", install);
await whenChanged([KERNEL, "package-lock.json", ".config/build.mjs"], "dist/kernel/.stamp", compileKernel);
await whenChanged(SOURCES, "dist/.stamp", compileSource);
writeFileSync("dist/commit.json", JSON.stringify(currentCommit()));
