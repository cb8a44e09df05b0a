import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { vrfBestKnown } from "../../../instance-gen/bases.ts";
import { parseLines, ROOT, Workspace } from "../../support/cli.ts";

const user = new Workspace({
  // The jobs in their own order, and the workers on the first machines.
  "naive.mjs": `export default ({ instance: { regular }, workers }) => ({
    machine: null,
    sequence: [...regular.keys()],
    staffing: regular[0].map((_, machine) => (machine < workers ? [machine] : [])),
  });`,
  "VFR10_5_1_Gap.txt": `10 5\n${"9 9 9 9 9\n".repeat(10)}`,
});
const shipped = (file) => readFileSync(join(ROOT, file), "utf8");
const { entries } = JSON.parse(shipped("data/bounds.json"));
const ofTeams = parseLines(shipped("results/team-cost/runs.jsonl"));
const least = (holders, instance, workers) =>
  Math.min(...holders.filter((one) => one.instance === instance && one.workers === workers).map((one) => one.makespan));

async function deviationOf(instance, flags) {
  const out = `${instance}${flags.replaceAll(" ", "")}`.replace(/^|-/g, "_");
  await user.succeed(
    `run --instances ${instance} ${flags} --solvers naive --plugin naive.mjs --replications 1 --out ${out}`,
  );
  await user.succeed(`report ${out}`);
  const [row] = parse(user.read(`${out}/report/arpd.csv`), { columns: true });
  return {
    best: user.records(out)[0].makespan / (1 + row["ARPD: naive"] / 100),
    text: user.read(`${out}/report/report.md`),
  };
}

test.concurrent.each([
  ["car1-x5-i00", "--workers 1 --staffing separate", least(entries, "car1-x5-i00", 1)],
  ["car1-x5-i00", "--workers 2 --staffing any", least(entries, "car1-x5-i00", 2)],
  ["ta001-x5-i00", "--workers 3", least(ofTeams, "ta001-x5-i00-w3", 3)],
  ["ta001-x5-i00-w6", "--workers 3 --non-permutation", least(ofTeams, "ta001-x5-i00-w3", 3)],
])("%s with %s is held against the best that fsisp ships", async (instance, flags, expected) => {
  const { best, text } = await deviationOf(instance, flags);
  expect(best).toBeCloseTo(expected, 2);
  expect(text).toContain("deviation from the best known\n");
});

test.concurrent("a shared machine is no reference for workers who stand alone, and the heading says what is", async () => {
  expect((await deviationOf("car1-x2-i00", "--workers 2 --staffing separate")).text).toContain(
    "deviation from the best of these runs\n",
  );
});

test.concurrent("a star names the list that it beat", async () => {
  await user.succeed("run --instances VFR* --workers 0 --solvers P neh --replications 1 --work 1 --out vrf");
  await user.succeed("compare vrf --out vrf/tables");
  expect(user.read("vrf/tables/compare.md")).toContain("★ marks a makespan below the list of 2021 for the VRF shops");
});

test("the VRF values are those of 2021", () => {
  expect(vrfBestKnown("VFR800_60_1_Gap", { jobs: 800, machines: 60 })).toBe(45402);
});
