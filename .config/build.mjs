// Installs and builds whatever is missing or out of date. Plain JavaScript: it runs before anything is installed.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const DATA = ["carlier", "taillard", "vrf"].map((name) => `data/${name}.json`);
const SOURCES = [
  ...DATA,
  "instance-gen",
  "solvers",
  "harness",
  "tsconfig.json",
  "package-lock.json",
  ".config/build.mjs",
];
const KERNEL = ["solvers/kernel/assembly", "solvers/kernel/layout.ts", "package-lock.json", ".config/kernel.mjs"];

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

/** As a module, so that loading it needs no file system. @returns {Promise<void>} */
async function compileKernels() {
  const { compileKernel, LANE_TYPES } = await import("./kernel.mjs");
  const binaries = {};
  for (const type of LANE_TYPES) binaries[type] = await compileKernel(type);
  binaries.week = await compileKernel("f64", undefined, "week.ts");
  rmSync("dist/kernel", { recursive: true, force: true });
  mkdirSync("dist/kernel", { recursive: true });
  writeFileSync("dist/kernel/binaries.js", `export const BINARIES = ${JSON.stringify(binaries)};\n`);
}

/** @returns {void} */
function compileSource() {
  for (const folder of ["instance-gen", "solvers", "harness"])
    rmSync(`dist/${folder}`, { recursive: true, force: true });
  run("npx tsc");
  chmodSync("dist/harness/cli/main.js", 0o755);
}

/** @returns {Promise<void>} */
async function bundlePage() {
  const { pageHtml } = await import("./page.mjs");
  writeFileSync("dist/planner.html", await pageHtml());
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
await whenChanged(KERNEL, "dist/kernel/.stamp", compileKernels);
await whenChanged(SOURCES, "dist/.stamp", compileSource);
await whenChanged([...SOURCES, ".config/page.mjs"], "dist/.page-stamp", bundlePage);
writeFileSync("dist/commit.json", JSON.stringify(currentCommit()));
