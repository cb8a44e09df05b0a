import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { generateInstance } from "../instance-gen/benchmark.ts";
import { ROOT } from "./support/cli.ts";
import { solve } from "./support/solve.ts";

const within = (folder, names) => names.split(" ").map((name) => `${folder}/${name}`);
const USES = within("harness", "paper compare nightly planner");
/** From the bottom. Folders in one list do not import each other. */
const STAGES = [
  "data",
  "instance-gen",
  ...within("solvers", "model kernel heuristics exact race built-in.ts"),
  ...within("harness", "common checker.ts week-checker.ts render"),
  ...within("harness/experiment", "plan store threads run cluster tuning"),
  ...within("harness", "catalogue statistics"),
  USES,
  ...within("harness", "cli library library.ts"),
].map((stage) => [stage].flat());
const liesIn = (path) => (folder) => `${path}/`.startsWith(`${folder}/`);
const stageOf = (path) => STAGES.findIndex((stage) => stage.some(liesIn(path)));

const sources = ["instance-gen", "solvers", "harness"]
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((file) => `${top}/${file.replaceAll("\\", "/")}`),
  )
  .filter((file) => /\.tsx?$/.test(file));
const imports = sources.flatMap((file) =>
  [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, path]) => [
    file,
    // The kernel's compiler takes no extensions.
    posix.join(posix.dirname(file), path) + (posix.extname(path) ? "" : ".ts"),
  ]),
);

test("no stage imports a later one", () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(([from, to]) => stageOf(to) < 0 || stageOf(to) > stageOf(from))).toEqual([]);
});

test("no use imports another", () => {
  const [useOf, isUse] = [(path) => USES.find(liesIn(path)), (path) => USES.some(liesIn(path))];
  expect(imports.filter(([from, to]) => isUse(from) && isUse(to) && useOf(from) !== useOf(to))).toEqual([]);
});

test("every test lies in the folder of what it tests", () => {
  const tests = readdirSync(join(ROOT, "test"), { recursive: true }).filter((file) => file.endsWith(".test.ts"));
  expect(tests.filter((file) => !existsSync(join(ROOT, dirname(file))))).toEqual([]);
});

test("no file imports itself by way of others, not even for a type", () => {
  // Imports of files that import nothing lie on no cycle. Taking them away again and again leaves only cycles.
  let left = imports;
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const importers = new Set(left.map(([from]) => from));
    left = left.filter(([, to]) => importers.has(to));
  }
  expect(left).toEqual([]);
});

/** Files that word what others have worked out, and those that bring the two together for a command. */
const WORDS = /(report|sections?|tables|text|plots|words)\.ts$|\/render\//;
const CALLS = /\/(compare|check|reproduce|measure-spread|sources|run-filter)\.ts$/;

test("figures come before sentences, and the renderers know nothing of experiments", () => {
  const worksOut = (file) =>
    /^harness\/(statistics|paper|compare|nightly)\//.test(file) && !WORDS.test(file) && !CALLS.test(file);
  expect(sources.filter(worksOut).length).toBeGreaterThan(20);
  expect(imports.filter(([from, to]) => worksOut(from) && WORDS.test(to))).toEqual([]);
});

const forBrowser = (options) =>
  build({ absWorkingDir: ROOT, bundle: true, platform: "browser", write: false, logLevel: "silent", ...options });

test("the solvers, the parsers, the checker and the renderers need nothing of Node", async () => {
  const core = /^(solvers\/(?!kernel\/assembly)|harness\/(checker|render)|instance-gen\/(benchmark|readers\/parse))/;
  const entryPoints = sources.filter((file) => core.test(file) && !file.endsWith(".d.ts"));
  // These bring builds of their own for browsers.
  const external = ["highs", "pdfkit"];
  const { metafile } = await forBrowser({
    entryPoints,
    external,
    format: "esm",
    splitting: true,
    outdir: "none",
    metafile: true,
  });
  const ours = Object.keys(metafile.inputs).filter((file) => sources.includes(file));
  const usesNode = (file) => /\b(process|Buffer)\.\w/.test(readFileSync(join(ROOT, file), "utf8"));
  expect(ours.length).toBeGreaterThan(60);
  expect(ours.filter(usesNode)).toEqual([]);
});

test("hybrid gives the same schedule where there are only a browser's globals", async () => {
  const contents = `import { solve } from "./test/support/solve.ts";
    import { generateInstance } from "./instance-gen/benchmark.ts";
    done(solve("hybrid", generateInstance("ta012-x2-i10"), 2, { work: 20000 }));`;
  const { outputFiles } = await forBrowser({ stdin: { contents, resolveDir: ROOT }, external: ["highs"] });
  const solution = await new Promise((done) =>
    runInNewContext(outputFiles[0].text, { done, performance, atob, TextEncoder }),
  );
  expect(structuredClone(solution)).toEqual(
    await solve("hybrid", generateInstance("ta012-x2-i10"), 2, { work: 20_000 }),
  );
});
