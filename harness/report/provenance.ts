import { digest } from "../../instance-gen/instance.ts";
import type { Evidence } from "../analysis/evidence.ts";
import { groupBy } from "../common/group-by.ts";
import { count, duration, listed } from "../common/words.ts";
import { describeBudget, paperMs } from "../plan/budget-rule.ts";
import { slotName } from "../plan/plan.ts";
import { PRESET_NAMES, presetExperiment } from "../plan/presets.ts";
import { type Block, type Section, type Table, text } from "../render/document.ts";
import type { System } from "../store/manifest.ts";
import { isFailed, isSolved } from "../store/record.ts";
import { type Results, recordsOf } from "../store/results.ts";

const FAILURES_LISTED = 20;

export function completenessSentence({ runs }: Results): string {
  const failed = runs.filter(({ record }) => isFailed(record)).length;
  const missing = runs.filter(({ record }) => !record).length;
  if (failed + missing === 0) return `All ${count(runs.length, "run")} passed the checker.`;
  return `Of ${count(runs.length, "run")}, ${count(failed)} failed and ${count(missing)} are missing.`;
}

/** States the budgets, and their measured scale against the paper's. */
export function budgetSentence({ plan, runs }: Results): string {
  const budgets = [...groupBy(plan.solvers, ({ budget, longBudget }) => describeBudget(budget, longBudget))].map(
    ([budget, solvers]) => `${budget} for ${listed(solvers.map(({ name }) => name))}`,
  );
  const scaled = new Map(
    plan.solvers.filter(({ budget }) => "paperWork" in budget).map((solver) => [solver.name, solver]),
  );
  let [ownMs, papersMs] = [0, 0];
  for (const record of recordsOf(runs).filter(isSolved)) {
    const solver = scaled.get(record.solver);
    if (!solver || record.stop !== "budget") continue;
    ownMs += record.elapsedMs;
    papersMs += paperMs(plan.instances[record.instance], solver.longBudget);
  }
  const scale =
    ownMs > 0
      ? ` Runs that used it up took 1/${Number((papersMs / ownMs).toPrecision(2))} of the paper's time, and the verdict is for that scale.`
      : "";
  return `The budget is ${budgets.join("; ")}.${scale}`;
}

function systemText({ fsisp, commit, node, kernel, platform, cpu, cores, memoryGb, concurrency }: System): string {
  const hardware = `${cpu}, ${count(cores, "core")}, ${memoryGb} GB, ${platform}`;
  return `fsisp ${fsisp}${commit ? ` (${commit})` : ""}, Node ${node}, kernel ${kernel}; ${hardware}; ${count(concurrency, "run")} at a time`;
}

function solversTable({ plan, runs }: Results): Table {
  const runsOf = groupBy(runs, ({ solver }) => solver);
  const rows = plan.solvers.map(({ name, version, parameters, budget, longBudget }) => {
    const planned = runsOf.get(name) ?? [];
    const solved = recordsOf(planned).filter(isSolved);
    const replications = planned.reduce((most, { replication }) => Math.max(most, replication), 0);
    const counts = [
      replications,
      planned.length,
      solved.length,
      solved.filter(({ status }) => status === "optimal").length,
    ];
    const time = duration(solved.reduce((sum, { elapsedMs }) => sum + elapsedMs, 0));
    const settings = Object.entries(parameters).map(([key, value]) => `${key} ${JSON.stringify(value)}`);
    return {
      cells: [
        name,
        version,
        settings.join(", "),
        describeBudget(budget, longBudget),
        ...counts.map((value) => ({ value, digits: 0 })),
        time,
      ],
    };
  });
  const columns = [
    ...["solver", "version", "parameters", "budget"].map((label) => ({ label, text: true })),
    ...["replications", "runs", "solved", "proved", "time"].map((label) => ({ label })),
  ];
  return { kind: "table", id: "solvers", title: "Solvers", columns, rows, notes: [] };
}

function repetition({ experiment, plan }: Results): Block[] {
  const preset = PRESET_NAMES.find((name) => digest(presetExperiment(name)) === digest(experiment));
  const earlier = plan.solvers.some(({ name }) => !experiment.solvers.some((entry) => entry.name === name));
  const what = `This command repeats the ${earlier ? "last experiment that was run into the folder" : "run"}`;
  if (preset)
    return [
      text(`${what}:`),
      { kind: "code", text: `fsisp run --preset ${preset} --out repeated && fsisp report repeated` },
    ];
  return [
    text(`${what}, whose manifest holds the experiment. FOLDER is the results folder.`),
    { kind: "code", text: "fsisp run --config FOLDER/manifest.json --out repeated && fsisp report repeated" },
  ];
}

export function provenanceSection({
  results,
  exact,
  paperBudgets,
}: Pick<Evidence, "results" | "exact" | "paperBudgets">): Section {
  const { plan, systems, runs } = results;
  const facts = [
    `Master seed "${plan.seed}", ${count(Object.keys(plan.instances).length, "instance")}. ${completenessSentence(results)}`,
    ...systems.map((system) => `These runs: ${systemText(system)}.`),
    ...(exact?.results.systems ?? []).map((system) => `Stored exact runs: ${systemText(system)}.`),
    ...(paperBudgets?.results.systems ?? []).map(
      (system) => `Stored runs with the paper's budgets: ${systemText(system)}.`,
    ),
    ...recordsOf(runs)
      .filter(isFailed)
      .slice(0, FAILURES_LISTED)
      .map((record) => `${record.status}: ${slotName(record)}: ${record.message}`),
    "The paper: G. C. Carniel, A. J. Benavides, M. Ritt and C. Miralles, Including workers with disabilities in flow shop " +
      "scheduling, IEEE CASE 2015. Its values here are those of the conference slides.",
  ];
  return {
    title: "Provenance",
    blocks: [{ kind: "list", items: facts }, solversTable(results), ...repetition(results)],
  };
}
