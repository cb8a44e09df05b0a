// Runs a preset, repeats a sample of the stored runs at full effort, and reports both.

import { note, warn } from "../common/messages.ts";
import { slotName } from "../experiment/plan/plan.ts";
import { prepare } from "../experiment/plan/prepare.ts";
import type { PresetName } from "../experiment/plan/presets.ts";
import { presetExperiment } from "../experiment/plan/presets.ts";
import { execute, executeAfresh } from "../experiment/run/execute.ts";
import { prepareRepeat } from "../experiment/run/repeat.ts";
import type { RunOptions } from "../experiment/run/runner.ts";
import { isSolved, sameResult } from "../experiment/store/record.ts";
import type { Run } from "../experiment/store/results.ts";
import { recordsOf, storedFolder, storedResults, tallyOf } from "../experiment/store/results.ts";
import { readVerified } from "../experiment/store/verified.ts";
import type { Report } from "../render/document.ts";
import { sampleToRepeat } from "./judgement.ts";
import type { ReportOptions } from "./report.ts";

/** The longest run at full effort that a preset repeats. The other presets have full effort themselves. */
const LONGEST_REPEAT_MS: Partial<Record<PresetName, number>> = { smoke: 70, default: 1300 };

async function repeatSample(maxMs: number, concurrency: number): Promise<ReportOptions["repeated"]> {
  const full = storedResults("full");
  if (!full) return undefined;
  const sample = sampleToRepeat(full, maxMs);
  note(`Repeating ${sample.length} of the stored runs at full effort.`);
  const { runs } = await executeAfresh(await prepareRepeat(full, storedFolder("full"), sample), { concurrency });
  const fresh = new Map(recordsOf(runs).map((record) => [slotName(record), record]));
  const isSame = ({ record, ...run }: Run): boolean => {
    const again = fresh.get(slotName(run));
    return isSolved(record) && isSolved(again) && sameResult(record, again);
  };
  return { runs: sample.length, identical: sample.filter(isSame).length };
}

export async function reproduce(
  preset: PresetName,
  folder: string,
  options: Pick<RunOptions, "concurrency" | "retryFailed">,
): Promise<{ report: Report; status: number }> {
  await execute(await prepare(presetExperiment(preset), warn), folder, options);
  const longestMs = LONGEST_REPEAT_MS[preset];
  const repeated = longestMs === undefined ? undefined : await repeatSample(longestMs, options.concurrency);
  const results = await readVerified(folder);
  // The plotting library is large, and the runs should not wait for it.
  const { reportOf } = await import("./report.ts");
  const failed = tallyOf(results.runs).failed > 0 || repeated?.identical !== repeated?.runs;
  return { report: reportOf(results, { repeated }), status: failed ? 1 : 0 };
}
