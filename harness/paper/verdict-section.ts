import { count, listed, pValue } from "../common/words.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { tallyOf } from "../experiment/store/results.ts";
import type { Section, Table } from "../render/document.ts";
import { list, text } from "../render/document.ts";
import { describeBudget } from "../statistics/names-text.ts";
import { completenessSentence } from "../statistics/provenance-section.ts";
import { insideSentence } from "./bands-section.ts";
import { CLAIMS, SIZE_RULE } from "./claims-text.ts";
import type { ClaimOutcome } from "./conclusions.ts";
import { dependenceSentence, twoWorkerSentences } from "./effort-section.ts";
import { PAPER_STRATEGIES } from "./evidence.ts";
import type { Judgement } from "./judgement.ts";

function tallySentence({ conclusions }: Judgement): string {
  const numbersWith = (outcome: ClaimOutcome): string[] =>
    conclusions.filter((one) => one.outcome === outcome).map(({ claim }) => CLAIMS[claim].number);
  const clause = (outcome: ClaimOutcome, singular: string, plural: string): string[] => {
    const numbers = numbersWith(outcome);
    return numbers.length > 0
      ? [`${numbers.length} ${numbers.length === 1 ? singular : plural} (${numbers.join(", ")})`]
      : [];
  };
  const clauses = [
    ...clause("holds", "holds", "hold"),
    ...clause("in direction only", "holds in direction only", "hold in direction only"),
    ...clause("does not hold", "does not hold", "do not hold"),
  ];
  const tested = conclusions.filter(({ ours }) => ours.length > 0).length;
  const lacking = numbersWith("not measured");
  return [
    ...(tested > 0 ? [`Of the ${count(tested, "claim")} that these runs test, ${listed(clauses)}.`] : []),
    ...(lacking.length > 0 ? [`Runs or bounds are lacking for ${listed(lacking)}.`] : []),
  ].join(" ");
}

/** What every format begins with, and the README too. */
export function headlineOf(judgement: Judgement): string {
  return [...insideSentence(judgement.bands), tallySentence(judgement)].join(" ");
}

function basisSentence({ basis: { results }, stored }: Judgement): string {
  const { budget } = results.plan.solvers.find(({ name }) => name === "P") as PlannedSolver;
  const judged = results.runs.filter(({ solver }) => PAPER_STRATEGIES.includes(solver));
  const { failed, missing } = tallyOf(judged);
  const runs = `${count(judged.length)} ${stored ? "stored runs of results/full" : "runs of this folder"}`;
  const effort =
    "paperWork" in budget
      ? `${budget.paperWork} units of work for each millisecond of the paper's`
      : describeBudget(budget);
  return `The verdict rests on the ${runs}, at full effort: ${effort}.${failed + missing > 0 ? ` ${completenessSentence(judged)}` : ""}`;
}

function claimsTable(judgement: Judgement, notes: string[]): Table {
  const rows = judgement.conclusions.map(({ claim, paper, ours, outcome }) => {
    const { number, claim: words, figures } = CLAIMS[claim];
    return {
      cells: [number, words, figures(paper), ours.length > 0 ? figures(ours) : "–", outcome],
      alert: outcome === "does not hold",
    };
  });
  const columns = ["", "claim", "paper", "ours", "verdict"].map((label) => ({
    label,
    text: true,
    prose: label === "claim",
  }));
  const basis = [basisSentence(judgement), ...notes].join(" ");
  return {
    kind: "table",
    id: "verdict",
    title: "The paper's claims at full effort",
    columns: [...columns, { label: "basis", text: true, csvOnly: true }],
    rows: rows.map((row) => ({ ...row, cells: [...row.cells, `${headlineOf(judgement)} ${SIZE_RULE} ${basis}`] })),
    context: [headlineOf(judgement)],
    notes: [`Two figures are for f = 2 and f = 5. ${SIZE_RULE} ${basis}`],
  };
}

/** `notes` say more about what the verdict rests on. */
export function claimsSection(judgement: Judgement, notes: string[]): Section {
  const { sweep } = judgement;
  const facts = sweep ? [...twoWorkerSentences(sweep), dependenceSentence(sweep)] : [];
  return {
    title: "The claims",
    blocks: [claimsTable(judgement, notes), ...list(facts)],
  };
}

export function rulesSection({ conclusions }: Judgement): Section {
  const rules = conclusions.map(({ claim, p }) => {
    const { number, claim: words, rule } = CLAIMS[claim];
    return `${number}. ${words}. ${rule}${p === undefined ? "" : ` Here p ${pValue(p).replace(/^\d/, "= $&")}.`}`;
  });
  const origin = `${SIZE_RULE} The rules are ours, and the paper's own figures pass them. The tests were fixed before the runs at full effort were read, and the rule on size afterwards.`;
  return { title: "Rules", blocks: [text(origin), ...list(rules)] };
}
