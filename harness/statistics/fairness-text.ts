// What was unequal between solvers, in words.

import { groupBy } from "../../instance-gen/group-by.ts";
import { count, duration, fixed, listed } from "../common/words.ts";
import type { Verified } from "../experiment/store/verified.ts";
import type { Cell } from "../render/document.ts";
import type { Cost, Inequality } from "./fairness.ts";
import { hardwareOf, isTimed } from "./fairness.ts";
import { times, wholeCell } from "./names-text.ts";
import { checksSentence } from "./provenance-section.ts";
import type { Samples } from "./samples.ts";
import type { Scope } from "./scope.ts";
import { shortBudgetWarnings } from "./scope-text.ts";

export function inequalityText(inequality: Inequality): string {
  const who = inequality.favours;
  switch (inequality.kind) {
    case "budget": {
      const [least, most] = [inequality.least, inequality.most].map(times);
      return `${who} had ${least === most ? least : `${least.replace(" times", "")} to ${most}`} the budget`;
    }
    case "overspent":
      return `${who} spent ${times(inequality.factor)} its ${inequality.unit} budget in ${count(inequality.runs, "run")}`;
    case "processors":
      return `${who} used ${times(inequality.factor)} its time in threads or child processes`;
    case "starved":
      return `${inequality.starved} was starved of processor time, as on a busy machine: it got ${duration(inequality.cpuMs)} a run, and ${who} ${duration(inequality.otherCpuMs)}`;
    case "own unit":
      return `the program ${inequality.program} counts its work in a unit of its own, so either may have had more`;
    case "uncounted": {
      const { timeFactor, perUnitFactor } = inequality;
      const counted =
        perUnitFactor === null ? "counted no work" : `took ${times(perUnitFactor)} as long for each unit of work`;
      return `${who} ${counted} and ${perUnitFactor === null ? "took " : ""}${times(timeFactor)} as long in all, so it may have done work that it did not count`;
    }
    case "failed":
      return `${inequality.solver} failed in ${count(inequality.runs)} of ${count(inequality.of, "run")}`;
    case "missing":
      return `${inequality.solver} lacks ${count(inequality.runs)} of ${count(inequality.of, "run")}`;
    case "kinds of budget":
      return "one had a time budget and the other a work budget, so either may have had more";
    case "hardware":
      return "the time budgets ran on different hardware, so either may have had more";
  }
}

/** Each inequality once, with the pairs of solvers that it touched. */
export function inequalitySentences(pairs: { solvers: string[]; inequalities: Inequality[] }[]): string[] {
  const all = pairs.flatMap(({ solvers, inequalities }) => inequalities.map((inequality) => ({ solvers, inequality })));
  const sentences = [...groupBy(all, ({ inequality }) => inequalityText(inequality))].map(([words, group]) => {
    const [{ inequality }] = group;
    const subject = "solver" in inequality ? inequality.solver : inequality.favours;
    const others = listed([...new Set(group.flatMap(({ solvers }) => solvers))].filter((name) => name !== subject));
    if (inequality.kind === "failed") return `${words}. That counts against it, and favours ${others}.`;
    if (inequality.kind === "missing") return `${words}; they are left out.`;
    return subject === null ? `Between ${others}, ${words}.` : `Against ${others}, ${words}. That favours ${subject}.`;
  });
  const uncounted = all.some(({ inequality }) => ["uncounted", "own unit"].includes(inequality.kind));
  return [...sentences, ...(uncounted ? ["A time budget (--time-ms or --time-factor) needs no counting."] : [])];
}

/** What a reader should know that leaves a comparison fair. */
export function setUpWarnings(results: Verified, samples: Samples, scope: Scope): string[] {
  const { systems, runs, checks } = results;
  const hardware = hardwareOf(systems).map(
    ({ cpu, cores, concurrency }) => `${cpu} with ${cores} cores, ${concurrency} at a time`,
  );
  const unlisted = runs.some((run) => samples.info(run.instance).reference === null && !samples.listed(run));
  return [
    ...shortBudgetWarnings(samples, scope),
    ...(runs.some(({ key }) => checks.wrong.has(key) || checks.unchecked.has(key)) ? [checksSentence(results)] : []),
    ...(hardware.length > 1 && runs.some((run) => isTimed([run]))
      ? [`The hardware differs between runs: ${hardware.join("; ")}.`]
      : []),
    ...(unlisted
      ? ["Some shops have no published makespan, so their Rd is measured against the best schedule found."]
      : []),
  ];
}

/** For a test that one solver wins, though its mean Rd is the higher. */
export function byRankOnlyText(winner: string, loser: string, [ours, theirs]: (number | null)[]): string {
  const [higher, lower] = [ours, theirs].map((rd) => fixed(rd as number, 2));
  return `ranks and means disagree: ${winner} wins the rank test, but its mean Rd is ${higher} against ${lower} for ${loser}`;
}

export const COST_LABELS = ["failed", "missing", "work", "CPU ms"];

export function costCells({ failed, missing, work, cpuMs }: Cost): Cell[] {
  return [...[failed, missing, work].map(wholeCell), { value: cpuMs, digits: 1 }];
}
