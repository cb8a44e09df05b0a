import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { Workspace } from "../../support/cli.ts";

/** Ten jobs that take `time` on each of five machines, so that every schedule takes 14 times that. */
const uniform = (time) => `10 5\n${`${Array(5).fill(time).join(" ")}\n`.repeat(10)}`;
const user = new Workspace({ "VFR10_5_1_Gap.txt": uniform(50), "VFR20_5_1_Gap.txt": uniform(40) });
const table = async (...flags) => {
  await user.succeed("report out", ...flags);
  const rows = parse(user.read("out/report/arpd.csv"), { columns: true });
  return Object.fromEntries(rows.map((row) => [row.size, Number(row["ARPD: neh"])]));
};
const above = (value, best) => (100 * (value - best)) / best;

beforeAll(() =>
  user.succeed(
    "run --instances ta001 ta051 VFR* --workers 0 --solvers neh --replications 1 --time-factor 60 --out out",
  ),
);

test("--time-factor gives t·n·m/2 ms", () => {
  expect(user.records("out").map(({ budget }) => budget.timeMs)).toEqual([3000, 30_000, 1500, 1500]);
});

test("deviations are from Taillard's later list, and from VRF's where the name and the size match", async () => {
  const [small, large] = [above(1286, 1278), above(user.records("out")[1].makespan, 3846)];
  expect(await table()).toEqual({
    "10×5": expect.closeTo(above(700, 695) / 2, 5),
    "20×5": expect.closeTo(small, 5),
    "50×20": expect.closeTo(large, 5),
    overall: expect.closeTo((small + large + above(700, 695)) / 4, 5),
  });
});

test("a user's own values come first, and a run may beat them", async () => {
  user.write("best.csv", "instance;best_known\nta001;1300\n");
  expect((await table("--best-known", "best.csv"))["20×5"]).toBeCloseTo(above(1286, 1300), 5);
  user.write("other.csv", "ta002,1300\n");
  expect((await user.fsisp("report out --best-known other.csv")).stderr).toContain(
    "names none of the folder's instances",
  );
});

test("variants that are one shop without workers draw a warning with the pattern for all 120", async () => {
  const run = (pattern) =>
    user.succeed(`run --workers 0 --solvers neh --replications 1 --work 1 --out all --instances ${pattern}`);
  expect((await run("ta*")).stderr).toMatch(/only the 60 shops ta001 to ta060.*'ta\?\?\?'/);
  expect((await run("ta???")).stderr).toMatch(/^120 runs to do/);
});
