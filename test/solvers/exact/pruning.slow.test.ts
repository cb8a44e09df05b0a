import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { compileKernel } from "../../../.config/kernel.mjs";
import { loadCatalogue } from "../../../harness/experiment/store/catalogue.ts";
import { BENCHMARK, generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { ROOT, Workspace } from "../../support/cli.ts";
import { plainOptimum } from "../../support/plain-solver.ts";
import { BOUND_FAULTS, TREE_FAULTS } from "../../support/planted-faults.ts";
import { solve } from "../../support/solve.ts";
import { treeOptima, treeShop } from "../../support/tree-shops.ts";

test.each([0, 1, 2])("the bare tree agrees with the plain solver on 300 shops with %d workers", (workers) => {
  for (const seed of range(300)) {
    const optimum = plainOptimum(treeShop(seed), workers);
    expect(treeOptima(treeShop(seed), workers, optimum), `seed ${seed}`).toEqual([optimum, optimum]);
  }
});

function replaced(source, right, wrong) {
  expect(source).toContain(right);
  return source.replace(right, wrong);
}

/** A file of test/support, on a copy of the solvers in which `edit` has changed the files that match. */
async function importedWith(support, filter, edit) {
  const load = ({ path }) => ({ contents: edit(readFileSync(path, "utf8")), loader: "ts" });
  const plugins = [{ name: "fault", setup: ({ onLoad }) => onLoad({ filter }, load) }];
  const outfile = new Workspace().at("faulty.mjs");
  const entryPoints = [join(ROOT, "test/support", support)];
  await build({ entryPoints, outfile, plugins, bundle: true, format: "esm", external: ["highs"] });
  return import(pathToFileURL(outfile).href);
}

test.each(TREE_FAULTS)("the tree's test would notice a fault in: %s", async (_, file, right, wrong, seed) => {
  const plant = (source, path) => (path.endsWith(`tree/${file}.ts`) ? replaced(source, right, wrong) : source);
  const binaries = `export const BINARIES = { u16: "${await compileKernel("u16", plant)}" };`;
  const faulty = await importedWith("tree-shops.ts", /binaries\.js$/, () => binaries);
  const optimum = plainOptimum(treeShop(seed), 2);
  expect(faulty.treeOptima(treeShop(seed), 2, optimum)).not.toEqual([optimum, optimum]);
});

test.each(BOUND_FAULTS)("the bounds' test would notice a fault in %s.ts at %s", async (file, right, wrong) => {
  const filter = new RegExp(`(model|exact).${file}\\.ts$`);
  const faulty = await importedWith("bound-shops.ts", filter, (source) => replaced(source, right, wrong));
  expect(faulty.tooHighBounds()).not.toEqual([]);
});

test("the catalogue's proofs for two workers on the smallest of Taillard's shops come out again", async () => {
  const instances = [...BENCHMARK.keys()]
    .filter((name) => /^ta0[01]\d-/.test(name))
    .map((name) => generateInstance(name));
  const catalogue = loadCatalogue(instances);
  let proofs = 0;
  for (const instance of instances) {
    const known = catalogue.entryFor(instance, { workers: 2 });
    const { status, makespan, lowerBound } = await solve("bnb", instance, 2, { work: 1e6 });
    expect(makespan, instance.name).toBeGreaterThanOrEqual(known.lowerBound);
    expect(lowerBound, instance.name).toBeLessThanOrEqual(known.makespan);
    proofs += known.proved && status === "optimal";
  }
  expect(proofs).toBeGreaterThanOrEqual(75);
});
