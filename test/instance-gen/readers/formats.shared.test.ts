import { join } from "node:path";
import { expect, test } from "vitest";
import { generateInstance, readInstances, solve } from "../../../harness/library.ts";
import { range } from "../../../instance-gen/instance.ts";
import { CASES } from "../../support/shared.ts";

const read = (file) => readInstances(join(CASES, "formats", file));

test("Taillard's file holds the generated ta001 to ta010", () => {
  const generated = range(10).map((index) => generateInstance(`ta${String(index + 1).padStart(3, "0")}`).regular);
  expect(read("tai20_5.txt").map(({ regular }) => regular)).toEqual(generated);
});

test.each([
  ["tai20_5.txt#1", 0, 1278],
  ["VFR10_5_1_Gap.txt", 0, 695],
  ["hel2.txt", 0, 135],
  ["matrix14_7.txt", 0, 1058],
  ...[11, 12, 11].flatMap((makespan, workers) => [
    ["shop.csv", workers, makespan],
    ["shop-excel.csv", workers, makespan / 2],
  ]),
])("%s with %i workers has the optimum %d", async (file, workers, makespan) => {
  expect(await solve(read(file)[0], { workers, solver: "bnb", budget: { work: 1e8 } })).toMatchObject({
    status: "optimal",
    makespan,
  });
});
