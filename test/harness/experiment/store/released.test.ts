// The fixtures were made by the commits 0f08f64, 985b492 and 2e9fdc7. They must never be made anew.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCatalogue } from "../../../../harness/experiment/store/catalogue.ts";
import { generateInstance, readInstances } from "../../../../harness/library.ts";
import { readSpread } from "../../../../harness/paper/spread.ts";
import { ROOT, unwrapped, Workspace } from "../../../support/cli.ts";

const user = new Workspace();
cpSync(join(ROOT, "test/fixtures/format-1"), user.path, { recursive: true });

test("instances, the catalogue and the spread of format 1 open", () => {
  expect(readInstances(user.at("car1-x2-i10.json"))).toEqual([generateInstance("car1-x2-i10")]);
  const instance = generateInstance("car7-x2-i00");
  expect(loadCatalogue([instance], [user.at("bounds.json")]).entries.map(({ proved }) => proved)).toEqual([true, true]);
  expect(readSpread(user.path).seeds).toHaveLength(2);
});

test("a results folder of format 1 is verified, reported, checked and resumed, whole", async () => {
  const before = user.read("folder/runs.jsonl");
  expect((await user.succeed("verify folder")).stdout).toContain("All 10 runs passed the checker");
  expect((await user.succeed("report folder")).stdout).toContain("Carlier, two workers");
  expect(unwrapped((await user.succeed("check --baseline folder")).stdout)).toMatch(/identical.*Compared 10 of/);
  expect((await user.succeed("run --config experiment.json --out folder")).stderr).toContain("are there already");
  expect(user.read("folder/runs.jsonl")).toBe(before);
});

const later = new Workspace();
cpSync(join(ROOT, "test/fixtures/format-2"), later.path, { recursive: true });

test("a results folder of format 2, with shared seeds and passing, is checked and resumed, whole", async () => {
  const check = async (...flags) => unwrapped((await later.succeed("check --baseline folder", ...flags)).stdout);
  // A later version of hybrid may reach the same makespan with another schedule.
  expect(await check("--strict", "--solvers", "P")).toMatch(/identical.*Compared 2 of/);
  expect(await check("--no-strict")).toMatch(/all runs \d of 6 0\.000 .*Compared 6 of/);
  const before = later.read("folder/runs.jsonl").trim().split("\n");
  expect((await later.succeed("verify folder")).stdout).toContain("All 6 runs passed the checker");
  expect((await later.succeed("run --config experiment.json --out folder")).stderr).toMatch(
    /version of solver hybrid changed.*2 runs to do/s,
  );
  await later.succeed("run --config experiment.json --out folder --solvers hybrid --non-permutation");
  const [current, superseded] = ["runs", "superseded"].map((file) => later.read(`folder/${file}.jsonl`));
  expect(current.trim().split("\n")).toHaveLength(6);
  expect(before.filter((line) => !(line.includes('"hybrid"') ? superseded : current).includes(line))).toEqual([]);
});

test("its catalogue with passing opens, and its saved trees and shard end in the known optimum", async () => {
  const passing = loadCatalogue([generateInstance("car7-x2-i00")], [later.at("bounds-non-permutation.json")]);
  expect(passing.entries.map(({ makespan }) => makespan)).toEqual([6647, 6361]);
  const { stderr } = await later.succeed("bounds --file bounds.json --instances ta011-x2-i00 --workers 2 --work 1e9");
  const instance = generateInstance("ta011-x2-i00");
  expect(stderr).toContain(
    `ta011-x2-i00, two workers: ${loadCatalogue([instance]).entryFor(instance, { workers: 2 }).makespan}, proved\n`,
  );
});

const latest = new Workspace();
cpSync(join(ROOT, "test/fixtures/format-3"), latest.path, { recursive: true });

test("a results folder of format 3 opens, and so does its experiment with a retired parameter", async () => {
  expect((await latest.succeed("verify folder")).stdout).toContain("All 4 runs passed the checker");
  expect((await latest.succeed("report folder")).stdout).toContain("retuned");
  expect((await latest.succeed("compare folder")).stdout).toContain("Mean ranks");
  expect((await latest.fsisp("check --baseline folder")).stdout).toContain("Compared 4 of");
  for (const config of ["experiment.json", "folder/manifest.json"]) {
    const { stdout, stderr } = await latest.succeed(`run --config ${config} --out again`);
    expect([stdout, stderr]).toEqual([expect.stringContaining("4 of 4"), expect.stringContaining("sets tabuShare")]);
  }
});

test("its instance, template, catalogues and saved trees open", async () => {
  expect(readInstances(latest.at("skips.json"))[0].skips).toEqual([[1], [2], []]);
  expect((await latest.json("solve template.xlsx")).makespan).toBe(88.2);
  expect((await latest.succeed("verify bounds-teams-2014.json")).stdout).toContain("1 of 1");
  const { stderr } = await latest.succeed("bounds --file bounds.json --instances ta011-x2-i00 --workers 2 --work 1e9");
  expect(stderr).toMatch(/two workers: \d+, proved/);
});

test("a saved workbook of format 1 opens with its choices and its plan", async () => {
  expect(await latest.json("solve --work 0.001", join(ROOT, "test/fixtures/saved-week-1.xlsx"))).toMatchObject({
    lateness: 405.4,
    makespan: 1819.9,
    sequence: [2, 0, 4, 1, 3, 6, 7, 5],
    staffing: [[3], [0, 4], [2], [1, 5]],
  });
});

test("the version is not that of the last release, and the citation has it", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(version).not.toBe(JSON.parse(latest.read("folder/manifest.json")).systems[0].fsisp);
  expect(readFileSync(join(ROOT, "CITATION.cff"), "utf8")).toContain(`\nversion: ${version}\n`);
});
