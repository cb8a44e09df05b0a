import { join } from "node:path";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { storedResults } from "../../analysis/evidence.ts";
import { sampleToRepeat } from "../../analysis/judgement.ts";
import { slotName } from "../../plan/plan.ts";
import { prepare } from "../../plan/prepare.ts";
import type { PresetName } from "../../plan/presets.ts";
import { presetExperiment } from "../../plan/presets.ts";
import type { ReportOptions } from "../../report/report.ts";
import { prepareRepeat } from "../../run/repeat.ts";
import { isSolved, sameResult } from "../../store/record.ts";
import type { Run } from "../../store/results.ts";
import { recordsOf, tallyOf } from "../../store/results.ts";
import { readVerified } from "../../store/verified.ts";
import { execute, executeAfresh } from "../execute.ts";
import { EXPERIMENT_FLAGS } from "../experiment-flags.ts";
import { CONCURRENCY_FLAG, parse } from "../parser.ts";
import { note, warn } from "../progress.ts";
import { publish } from "../publish.ts";

/** The longest run at full effort that a preset repeats. The other presets have full effort themselves. */
const LONGEST_REPEAT_MS: Partial<Record<PresetName, number>> = { smoke: 70, default: 1300 };

async function repeatSample(maxMs: number, concurrency: number): Promise<ReportOptions["repeated"]> {
  const full = storedResults("full");
  if (!full) return undefined;
  const sample = sampleToRepeat(full, maxMs);
  note(`Repeating ${sample.length} of the stored runs at full effort.`);
  const { runs } = await executeAfresh(await prepareRepeat(full, packagePath("results/full"), sample), { concurrency });
  const fresh = new Map(recordsOf(runs).map((record) => [slotName(record), record]));
  const isSame = ({ record, ...run }: Run): boolean => {
    const again = fresh.get(slotName(run));
    return isSolved(record) && isSolved(again) && sameResult(record, again);
  };
  return { runs: sample.length, identical: sample.filter(isSame).length };
}

export default async function reproduce(args: string[]): Promise<number> {
  const flags = parse(args, "reproduce", "", {
    preset: {
      choices: ["smoke", "default", "full", "paper"],
      default: "default",
      describe: "A sample, short budgets, full effort as counted work, or the paper's times",
    },
    out: { type: "string", describe: "The results folder (default: results/PRESET)" },
    "retry-failed": EXPERIMENT_FLAGS["retry-failed"],
    ...CONCURRENCY_FLAG,
  } as const);
  const { preset, concurrency } = flags;
  const folder = flags.out ?? join("results", preset);
  const prepared = await prepare(presetExperiment(preset), warn);
  await execute(prepared, folder, { concurrency, retryFailed: flags["retry-failed"] });
  const longestMs = LONGEST_REPEAT_MS[preset];
  const repeated = longestMs === undefined ? undefined : await repeatSample(longestMs, concurrency);
  const results = readVerified(folder);
  // The plotting library is large, and the runs should not wait for it.
  const { reportOf } = await import("../../report/report.ts");
  publish(reportOf(results, { repeated }), "report", join(folder, "report"));
  return tallyOf(results.runs).failed > 0 || repeated?.identical !== repeated?.runs ? 1 : 0;
}
