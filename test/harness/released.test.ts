// The fixture was made by commit 0f08f64, with two run commands into one folder. It must never be made anew.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSpread } from "../../harness/analysis/spread.ts";
import { loadCatalogue } from "../../harness/catalogue/catalogue.ts";
import { generateInstance, readInstances } from "../../harness/library.ts";
import { ROOT, unwrapped, Workspace } from "../support/cli.ts";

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
