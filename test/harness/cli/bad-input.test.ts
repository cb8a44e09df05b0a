import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../../support/cli.ts";
import { example } from "../../support/instances.ts";

const user = new Workspace({
  "shop.json": example,
  "ragged.json": { regular: [[1, 2], [3]] },
  "negative.json": { regular: [[1, -2]] },
  "barred.json": { regular: [[1]], workers: [{ name: "Ana", times: [[null]] }] },
  "typo.json": { solvers: ["P"], budget: { work: 1 }, replication: 2 },
  "no-budget.json": { solvers: ["P"], budget: { seconds: 1 } },
  "parameter.json": { solvers: [{ name: "mine", base: "P", parameters: { d: 0 } }], budget: { work: 1 } },
  "broken.ts": "export default function (",
  "empty.ts": "export const solve = 1;",
  "later/manifest.json": { formatVersion: 5 },
});

test.concurrent.for([
  ["frobnicate", /unknown command "frobnicate"/],
  ["solve", /FILE is missing/],
  ["solve absent.json", /"absent.json" matches no instance and no file/],
  ["solve ragged.json", /ragged.json: ragged rows/],
  ["solve negative.json", /negative time/],
  ["solve barred.json", /no operable machine.*Ana/],
  ["solve shop.json --solver CPLEX", /unknown solver "CPLEX"/],
  ["solve shop.json --solver PD --workers 1", /PD needs 2 workers/],
  ["solve shop.json --machine 4", /cannot operate M4/],
  ["solve shop.json --time-ms soon", /--time-ms takes a positive number/],
  ["solve shop.json --time-ms 1 --work 1", /mutually exclusive/],
  ["solve shop.json --timetable shop.json", /is the input file/],
  ["run --out out --instances car9*", /"car9\*" matches no instance/],
  ["run --out out --solvers Q", /unknown solver "Q"/],
  ["run --out out --shard 0/3", /--shard takes I\/N/],
  ["run --out out --config typo.json", /typo.json: .*"replication"/],
  ["run --out out --config no-budget.json", /budget: expected exactly one of/],
  ["run --out out --config parameter.json", /parameters of P: d/],
  ["run --out out --plugin broken.ts", /broken.ts does not compile/],
  ["run --out out --plugin empty.ts", /default export must be a function/],
  ["report .", /not a results folder/],
  ["report later", /format version 5/],
])("fsisp %s exits with 2 and names the cause", async ([line, cause]) => {
  const { status, stdout, stderr } = await user.fsisp(line);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(existsSync(user.at("out"))).toBe(false);
});
