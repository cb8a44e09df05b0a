import { digest } from "../../instance-gen/digest.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import { count, duration, listed } from "../common/words.ts";
import { paperMs } from "../experiment/plan/budget-rule.ts";
import { slotName } from "../experiment/plan/plan.ts";
import { PRESET_NAMES, presetExperiment } from "../experiment/plan/presets.ts";
import type { System } from "../experiment/store/manifest.ts";
import { isFailed, isSolved } from "../experiment/store/record.ts";
import type { Run } from "../experiment/store/results.ts";
import { type Results, recordsOf, solvedOf, tallyOf } from "../experiment/store/results.ts";
import type { Verified } from "../experiment/store/verified.ts";
import { type Block, type Section, type Table, text } from "../render/document.ts";
import { describeBudget } from "./names-text.ts";
import { budgetsText } from "./scope-text.ts";

const FAILURES_LISTED = 20;

export function completenessSentence(runs: Run[]): string {
  const { failed, missing } = tallyOf(runs);
  if (failed + missing === 0) return `None of the ${count(runs.length, "run")} failed or is missing.`;
  return `Of ${count(runs.length, "run")}, ${count(failed)} failed and ${count(missing)} are missing.`;
}

/** Claims the checks that were made on opening the folder, and no others. */
export function checksSentence({ runs, checks }: Pick<Verified, "runs" | "checks">): string {
  const [wrong, unchecked] = [checks.wrong, checks.unchecked].map(
    (keys) => runs.filter(({ key }) => keys.has(key)).length,
  );
  const passed = solvedOf(runs).length - unchecked;
  if (passed === runs.length)
    return `All ${count(runs.length, "run")} passed the checker, which recomputed their schedules.`;
  return [
    completenessSentence(runs),
    `The checker recomputed and passed ${count(passed, "schedule")}.`,
    ...(wrong > 0 ? [`It found ${count(wrong, "stored record")} wrong, which count as failed.`] : []),
    ...(unchecked > 0
      ? [`${count(unchecked, "schedule")} could not be checked, since the instances are not at hand.`]
      : []),
  ].join(" ");
}

/** States the budgets, and their measured scale against the paper's. */
function budgetSentence({ plan, runs }: Results): string {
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
    ownMs > 0 ? ` Runs that used it up took 1/${Number((papersMs / ownMs).toPrecision(2))} of the paper's time.` : "";
  return `The budget is ${budgetsText(plan.solvers)}.${scale}`;
}

function systemText(system: System): string {
  const { fsisp, commit, solverCommits = {}, node, kernel, platform, cpu, cores, memoryGb, concurrency } = system;
  const commits = [...groupBy(Object.keys(solverCommits), (name) => solverCommits[name])].map(
    ([own, names]) => `; ${listed(names)} at commit ${own.replace(/(?<=^\w{10})\w+/, "")}`,
  );
  const hardware = `${cpu}, ${count(cores, "core")}, ${memoryGb} GB, ${platform}`;
  return `fsisp ${fsisp}${commit ? ` (${commit})` : ""}, Node ${node}, kernel ${kernel}; ${hardware}; ${count(concurrency, "run")} at a time${commits.join("")}`;
}

function solversTable({ plan, runs }: Results): Table {
  const runsOf = groupBy(runs, ({ solver }) => solver);
  const rows = plan.solvers.map(({ name, label, version, parameters, budget, longBudget }) => {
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
        label ? `${label} (${name})` : name,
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

function repetition({ experiment, earlierExperiments, plan }: Results): Block[] {
  const preset = PRESET_NAMES.find((name) => digest(presetExperiment(name)) === digest(experiment));
  const earlier =
    earlierExperiments.length > 0 ||
    plan.solvers.some(({ name }) => !experiment.solvers.some((entry) => entry.name === name));
  const what = `This command repeats the ${earlier ? "last experiment that was run into the folder" : "run"}`;
  if (preset)
    return [
      text(`${what}:`),
      { kind: "code", text: `fsisp run --preset ${preset} --out repeated && fsisp report repeated` },
    ];
  return [
    text(`${what}, whose manifest names the experiment. FOLDER is the results folder.`),
    { kind: "code", text: "fsisp run --config FOLDER/manifest.json --out repeated && fsisp report repeated" },
  ];
}

/** `borrowed` names the package's stored runs that the document draws on. */
export function provenanceSection(results: Verified, borrowed: Record<string, Results | undefined> = {}): Section {
  const { plan, systems, runs } = results;
  const facts = [
    `Master seed "${plan.seed}", ${count(Object.keys(plan.instances).length, "instance")}. ${checksSentence(results)}`,
    budgetSentence(results),
    ...systems.map((system) => `These runs: ${systemText(system)}.`),
    ...Object.entries(borrowed).flatMap(([name, stored]) =>
      (stored?.systems ?? []).map((system) => `${name}: ${systemText(system)}.`),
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
