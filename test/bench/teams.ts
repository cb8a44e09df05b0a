import { mean } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { signed } from "../../harness/common/words.ts";
import { catalogueFile, loadCatalogue } from "../../harness/experiment/store/catalogue.ts";
import { solve } from "../../harness/library.ts";
import { generateInstance, NAMES_2014 } from "../../instance-gen/benchmark.ts";
import { sizeOf } from "../../instance-gen/instance.ts";
import { nameIn2014, published2014 } from "../../instance-gen/published-2014.ts";
import { publishedCarlier, targetsOf2014, teamTargets } from "../support/shared.ts";
import { print } from "./measure.ts";

const OF_2014 = { staffing: "separate", nonPermutation: true };
const LONG_RUN = 15;

function rowOf(label, excesses) {
  const counts = [-1, 0, 1].map((sign) => excesses.filter((excess) => Math.sign(excess) === sign).length);
  return [label, signed(mean(excesses), 3), ...counts];
}

async function makespanOf(instance, options, factor = 1, seed = "bench") {
  const { jobs, machines } = sizeOf(instance);
  const budget = { timeMs: factor * jobs * machines };
  return (await solve(instance, { workers: "all", budget, seed, ...options })).makespan;
}

async function against(label, cases, options) {
  const excesses = [];
  for (const { instance, reference } of cases)
    excesses.push(percentAbove(await makespanOf(instance, options), reference));
  return rowOf(label, excesses);
}

/** Draws that nothing was tuned on. They have no outside targets, so a long run with another seed stands in. */
async function againstLongRuns(label, endings, options) {
  const cases = [];
  for (const name of ["ta007", "ta017", "ta027", "ta037", "ta047", "ta057"].flatMap((base) =>
    endings.map((end) => base + end),
  )) {
    const instance = generateInstance(name, "bench");
    cases.push({ instance, reference: await makespanOf(instance, options, LONG_RUN, "long") });
  }
  return against(`${label}, a run ${LONG_RUN} times as long`, cases, options);
}

export async function teams({ cases }) {
  const instances = NAMES_2014.map((name) => generateInstance(name));
  const { entries } = loadCatalogue(instances, [catalogueFile({ staffingRule: "separate" })]);
  const rows = [
    rowOf(
      "the catalogue, published in 2014",
      entries.map(({ instance, makespan }) => percentAbove(makespan, published2014(instance))),
    ),
  ];
  const withPublished = (instance) => ({ instance, reference: published2014(nameIn2014(instance)) });
  rows.push(await against("Taillard's 360, published in 2014", instances.map(withPublished), OF_2014));
  if (cases) {
    const carlier = publishedCarlier(cases).map(({ instance }) => withPublished(instance));
    const excesses = [];
    for (const { instance, reference } of carlier) {
      const within = (timeMs) => makespanOf(instance, { ...OF_2014, budget: { timeMs } });
      const short = await within(1000);
      excesses.push(
        [short, short > reference ? await within(10_000) : short].map((one) => percentAbove(one, reference)),
      );
    }
    for (const [index, label] of ["in 1 s", "with 10 s for those missed"].entries())
      rows.push(
        rowOf(
          `Carlier's 48 ${label}, published in 2014`,
          excesses.map((pair) => pair[index]),
        ),
      );
    rows.push(await against("24 of 2014, outside targets", targetsOf2014(cases), OF_2014));
    for (const staffing of ["separate", "any"]) {
      rows.push(
        await against(`3 or 4 workers, ${staffing}, outside targets`, teamTargets(staffing, cases), { staffing }),
      );
    }
  }
  for (const staffing of ["separate", "any"]) {
    rows.push(
      await againstLongRuns(`3 or 4 workers, ${staffing}`, ["-x2-i10-w3", "-x5-i10-w4", "-x2-i10-w4", "-x5-i10-w3"], {
        staffing,
      }),
    );
  }
  const crowded = [2, 5].map((variation) => generateInstance(`ta057-x${variation}-i10-w40`, "bench"));
  const references = [];
  for (const instance of crowded)
    references.push({ instance, reference: await makespanOf(instance, {}, LONG_RUN, "long") });
  rows.push(await against(`40 workers on 50×20, a run ${LONG_RUN} times as long`, references, {}));
  print(
    "Teams: hybrid at n·m ms on one thread",
    ["instances, reference", "mean excess (%)", "below", "equal", "above"],
    rows,
  );
}
