import { readdirSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { mean, sampleStandardDeviation } from "simple-statistics";
import { expect, test } from "vitest";
import { range } from "../../../instance-gen/instance.ts";
import { Workspace } from "../../support/cli.ts";

const matrix = (jobs, machines) =>
  range(jobs).map((job) => range(machines).map((machine) => 10 + ((job * 37 + machine * 23) % 80)));
const user = new Workspace({ "VFR10_5_1_Gap.json": { regular: matrix(10, 5) }, "own.json": { regular: matrix(6, 3) } });
const csv = (file) => parse(user.read(file), { columns: true, cast: true });
const RUN = "run --solvers P --replications 2 --work 500";

test("Rd by each factor is the mean over the shops, with its t interval", async () => {
  await user.succeed(`${RUN} --instances ta00[1-3] --workers 1 --variation 1.5 3 4 --incompatibility 0 30 --out out`);
  await user.succeed("report out");
  const rdAt = (level) =>
    Object.entries({ ta001: 1278, ta002: 1359, ta003: 1081 }).map(([shop, optimum]) =>
      mean(
        user
          .records("out")
          .flatMap(({ instance, makespan }) =>
            instance.startsWith(shop) && instance.includes(level) ? 100 * (makespan / optimum - 1) : [],
          ),
      ),
    );
  const row = (values) => ({
    P: expect.closeTo(mean(values), 4),
    "P (margin)": expect.closeTo((4.302653 * sampleStandardDeviation(values)) / Math.sqrt(3), 3),
  });
  expect(csv("out/report/rd-by-variation.csv")).toMatchObject(["-x1.5-", "-x3-", "-x4-"].map(rdAt).map(row));
  expect(csv("out/report/rd-by-incompatibility.csv")).toMatchObject(["-i00", "-i30"].map(rdAt).map(row));
});

test("a shop without a published makespan is measured against its runs without workers, or not at all", async () => {
  await user.succeed(`${RUN} --instances own.json --workers 1 --variation 1 3 --out own`);
  expect((await user.succeed("report own")).stdout).toContain("Rd needs the makespan");
  await user.succeed(`${RUN} --instances own.json --workers 0 --variation 1 3 --out own`);
  await user.succeed("report own");
  const [same, slower] = csv("own/report/rd-by-variation.csv");
  expect([same.P, slower.P > 10]).toEqual([0, true]);
});

test("a VRF shop has an Rd with workers too, also in a folder of format 3", async () => {
  await user.succeed(`${RUN} --instances VFR10_5_1_Gap.json --workers 1 --variation 2 --out vrf`);
  const expected = mean(user.records("vrf").map(({ makespan }) => 100 * (makespan / 695 - 1)));
  user.write(
    "vrf/manifest.json",
    user
      .read("vrf/manifest.json")
      .replace('"formatVersion": 4', '"formatVersion": 3')
      .replace('"reference": 695', '"reference": null'),
  );
  await user.succeed("report vrf");
  expect(csv("vrf/report/other-instances.csv")[0]["Rd: P"]).toBeCloseTo(expected, 4);
});

test("generate draws every level, by default for the paper's 68 shops", async () => {
  await user.succeed("generate --variation 1.5 3 --out drawn");
  expect(readdirSync(user.at("drawn"))).toHaveLength(136);
  expect((await user.fsisp("run --variation 2 0.5 --out bad")).stderr).toMatch(/1 or more, not 0.5/);
});
