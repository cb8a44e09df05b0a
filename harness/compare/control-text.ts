import { join } from "node:path";
import { typedWord } from "../common/shell.ts";
import { fixed, listed } from "../common/words.ts";
import type { TestOutcome } from "./comparison.ts";
import type { Control, Lack } from "./control.ts";
import { CONTROL } from "./control.ts";

const WHAT_IT_IS = "which is just P with the cheaper insertion that the library's evaluator gives every plug-in";

const LACKS: Record<Lack, string> = {
  "too long": "its runs would take long",
  "other machine": "its time budgets would have to run on the same machine",
  "no instances": "the instances or its runs on them are not at hand",
};

const FAILURES_TO_BEAT: Record<Exclude<TestOutcome, "better" | "too few instances">, string> = {
  worse: "is worse than",
  "worse by rank only": "does not beat",
  "better by rank only": "wins by rank but not on the mean against",
  "not significantly different": "does not beat",
};

/** Whose gain it is, in plain words. `folder` holds the subject's runs. */
export function controlText({ subject, beaten, result }: Control, folder: string): string {
  const overPaper = listed(beaten.map(({ baseline }) => baseline));
  const mayBeOurs = beaten.length > 0 ? ` So its gain over ${overPaper} may come from that insertion alone.` : "";
  if ("lack" in result) {
    const command = `fsisp run --config ${typedWord(join(folder, "manifest.json"))} --solvers ${CONTROL} --workers 2 --out ${typedWord(folder)}`;
    return `With two workers, ${subject} was not held against ${CONTROL}, ${WHAT_IT_IS}: ${LACKS[result.lack]}.${mayBeOurs} To add it: ${command}`;
  }
  const { baseline, outcome, gain, fair } = result;
  const start = `With two workers${fair ? "" : ", and on unequal terms"}, ${subject}`;
  if (outcome === "too few instances") {
    return `${start} has too few base instances for a test against ${baseline}, ${WHAT_IT_IS}.${mayBeOurs}`;
  }
  if (outcome === "better") {
    const own = fair ? " So that much of its gain is its own." : "";
    return `${start} ${fair ? "beats" : "ranks ahead of"} ${baseline}, ${WHAT_IT_IS}, by ${fixed(gain, 2)} points of Rd.${own}`;
  }
  const explained = beaten.length > 0 ? ` So that insertion is enough to explain its gain over ${overPaper}.` : "";
  return `${start} ${FAILURES_TO_BEAT[outcome]} ${baseline}, ${WHAT_IT_IS}.${explained}`;
}
