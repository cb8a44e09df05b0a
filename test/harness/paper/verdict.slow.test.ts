import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mean, sampleStandardDeviation } from "simple-statistics";
import { expect, test } from "vitest";
import { plannedRuns } from "../../../harness/experiment/plan/plan.ts";
import { prepare } from "../../../harness/experiment/plan/prepare.ts";
import { presetExperiment } from "../../../harness/experiment/plan/presets.ts";
import { storedResults } from "../../../harness/experiment/store/results.ts";
import { bandsOf } from "../../../harness/paper/bands.ts";
import { conclusionsOf } from "../../../harness/paper/conclusions.ts";
import { fitGaps } from "../../../harness/paper/effort.ts";
import { evidenceFor } from "../../../harness/paper/evidence.ts";
import { judgementFor } from "../../../harness/paper/judgement.ts";
import { readSpread } from "../../../harness/paper/spread.ts";
import { headlineOf } from "../../../harness/paper/verdict-section.ts";
import { Samples } from "../../../harness/statistics/samples.ts";
import { ROOT, unwrapped } from "../../support/cli.ts";

const results = storedResults("full");
const evidence = evidenceFor(results);
const spread = readSpread(join(ROOT, "results/spread"));
const withRecords = (change) => {
  const runs = results.runs.map((run) => ({ ...run, record: change(run.record) }));
  return { ...evidence, own: new Samples({ ...results, runs }, evidence.catalogue) };
};
const claimsWith = (outcome, from) => conclusionsOf(from).flatMap((one) => (one.outcome === outcome ? one.claim : []));

test("results/full holds exactly the runs that the preset plans today", async () => {
  const { plan } = await prepare(presetExperiment("full"), () => {});
  expect(results.runs.map(({ record }) => record.key)).toEqual(plannedRuns(plan).map(({ key }) => key));
  expect(results.runs).toHaveLength(12_480 + 2 * 4080);
});

test("each of the paper's cells stands against the band of its own strategy", () => {
  const bands = bandsOf(evidence.own, spread);
  expect(bands).toHaveLength(2 * 6 * 5 + 36 * 7);
  const { draws, benchmark } = spread.rows["taillard/2/0/6/2"];
  const references = JSON.parse(readFileSync(join(ROOT, "data/taillard.json"), "utf8")).instances;
  const ofS = results.runs
    .filter(({ instance, workers, solver }) => /^ta0(5[1-9]|60)-x2-i00 2 S$/.test(`${instance} ${workers} ${solver}`))
    .map(({ instance, record }) => 100 * (record.makespan / references[instance.slice(0, 5)].bestKnown - 1));
  expect(bands.find(({ row, workers, column }) => row.group === 6 && workers === 2 && column === "S")).toMatchObject({
    paper: 4.1,
    centre: expect.closeTo(mean(draws) + mean(ofS) - benchmark, 3),
    halfWidth: expect.closeTo(2.1447 * sampleStandardDeviation(draws) + 0.05, 3),
  });
  for (const band of bands)
    expect(band.placing === "inside").toBe(Math.abs(band.paper - band.centre) <= band.halfWidth);
});

test("the claims on PL fail when its makespans are longer by a fifth, and the pool's is judged apart", () => {
  const worse = withRecords((record) =>
    record.solver === "PL" ? { ...record, makespan: 1.2 * record.makespan } : record,
  );
  expect(claimsWith("does not hold", worse)).toEqual(
    expect.arrayContaining(["alike", "nearOptimal", "longerBudget", "costOfOne", "costOfTwo", "closeToExact"]),
  );
  const pool = (from) => conclusionsOf(from).find(({ claim }) => claim === "pool");
  expect(pool(worse)).toEqual(pool(evidence));
  expect(claimsWith("not testable here", worse)).toEqual(["fasterThanExact"]);
});

test("the cells and the claims that lack a run are left out", () => {
  const lacks = ({ instance, workers, replication }) =>
    instance === "ta001-x2-i00" && workers === 2 && replication === 1;
  const partial = withRecords((record) => (lacks(record) ? undefined : record));
  expect(bandsOf(partial.own, spread)).toHaveLength(312 - 3);
  expect(claimsWith("not measured", partial)).toEqual(["pool", "longerBudget", "costOfTwo"]);
});

test("a folder at a lower effort gets the verdict of the stored runs, not its own", () => {
  const { stored, conclusions, sweep } = judgementFor(evidenceFor(storedResults("baseline")));
  expect({ stored, conclusions }).toEqual({ stored: true, conclusions: conclusionsOf(evidence) });
  expect(sweep.levels.map(({ effort }) => effort)).toEqual([2, 20, 200, 1000]);
});

test("the fit finds the effort at which the gaps are the given ones", () => {
  const levels = [1, 100, 10_000].map((effort) => ({
    effort,
    gaps: [4 - Math.log10(effort), 8 - 2 * Math.log10(effort)],
  }));
  expect(fitGaps([1, 2], levels)).toMatchObject({ effort: expect.closeTo(1000, 6), error: expect.closeTo(0, 9) });
});

test("one rule judges the sizes, so a significant gain of a twelfth of the paper's holds in direction only", () => {
  expect(claimsWith("holds", evidence)).toEqual(["alike", "costOfOne", "costOfTwo"]);
  const pool = (from) => conclusionsOf(from).find(({ claim }) => claim === "pool").outcome;
  const weakS = withRecords((record) =>
    record.solver === "S" ? { ...record, makespan: 1.01 * record.makespan } : record,
  );
  expect([pool(evidence), pool(weakS)]).toEqual(["in direction only", "holds"]);
});

test("the README and the report lead with the same verdict", () => {
  const judgement = judgementFor(evidence);
  const headline = headlineOf(judgement);
  expect(headline).toMatch(/^Of the paper's cells of Rd, 162 of 174 with one worker and 60 of 138 with two workers/);
  const read = (file) =>
    unwrapped(readFileSync(join(ROOT, file), "utf8"))
      .replaceAll("&#39;", "'")
      .replaceAll("\\%", "%");
  for (const file of ["README.md", "reports/report.md"]) expect(read(file), file).toContain(headline);
  const inReadme = [...read("README.md").matchAll(/\| (holds|in direction only|does not hold|not testable here) \|/g)];
  expect(inReadme.map(([, outcome]) => outcome)).toEqual(judgement.conclusions.map(({ outcome }) => outcome));
});

test("the plot by effort measures both sides against their own PL", () => {
  const { series } = judgementFor(evidence).sweep;
  const [ofS, , ofPl] = series.slice(-3);
  expect([ofS.paper.abovePl, ofS.levels[1].abovePl]).toEqual([
    ofS.paper.rd - ofPl.paper.rd,
    ofS.levels[1].rd - ofPl.levels[1].rd,
  ]);
});
