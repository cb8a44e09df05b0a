import type { Conclusion, Outcome } from "../analysis/conclusions.ts";
import type { Judgement } from "../analysis/judgement.ts";
import { count, listed, pValue } from "../common/words.ts";
import type { PlannedSolver } from "../plan/plan.ts";
import type { Section, Table } from "../render/document.ts";
import { list, text } from "../render/document.ts";
import { tallyOf } from "../store/results.ts";
import { CLAIMS } from "./claims.ts";
import { dependenceSentence, fitSentence } from "./effort-section.ts";
import { describeBudget } from "./names.ts";
import { completenessSentence } from "./provenance.ts";

function tallySentence({ conclusions }: Judgement): string {
  const having = (outcome: Outcome): Conclusion[] => conclusions.filter((one) => one.outcome === outcome);
  const numbers = (outcome: Outcome): string => listed(having(outcome).map(({ claim }) => CLAIMS[claim].number));
  const [held, failed] = [having("holds").length, having("does not hold").length];
  return [
    `Of the paper's ${count(held + failed, "claim")} that these runs test, ${held} ${held === 1 ? "holds" : "hold"}.`,
    ...(failed > 0 ? [`Not confirmed: ${numbers("does not hold")}.`] : []),
    ...(having("not measured").length > 0 ? [`Runs or bounds are lacking for ${numbers("not measured")}.`] : []),
  ].join(" ");
}

function basisSentence({ basis: { results }, stored }: Judgement): string {
  const { budget } = results.plan.solvers.find(({ name }) => name === "P") as PlannedSolver;
  const { failed, missing } = tallyOf(results.runs);
  const runs = `${count(results.runs.length)} ${stored ? "stored runs of results/full" : "runs of this folder"}`;
  const effort =
    "paperWork" in budget
      ? `${budget.paperWork} units of work for each millisecond of the paper's`
      : describeBudget(budget);
  return `It rests on the ${runs}, at full effort: ${effort}.${failed + missing > 0 ? ` ${completenessSentence(results.runs)}` : ""}`;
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
    rows: rows.map((row) => ({ ...row, cells: [...row.cells, basis] })),
    notes: [`Two figures are for f = 2 and f = 5. ${basis}`],
  };
}

/** `notes` say more about what the verdict rests on. */
export function verdictSection(judgement: Judgement, notes: string[]): Section {
  const { bands, sweep } = judgement;
  const inside = bands.filter(({ placing }) => placing === "inside").length;
  const facts = [
    ...(bands.length > 0
      ? [`${inside} of the paper's ${count(bands.length, "cell")} of Rd lie inside the 95% band of other random draws.`]
      : []),
    ...(sweep ? [dependenceSentence(sweep), fitSentence(sweep)] : []),
  ];
  return {
    title: "Verdict",
    blocks: [{ kind: "lead", text: tallySentence(judgement) }, claimsTable(judgement, notes), ...list(facts)],
  };
}

export function rulesSection({ conclusions }: Judgement): Section {
  const rules = conclusions.map(({ claim, p }) => {
    const { number, claim: words, rule } = CLAIMS[claim];
    return `${number}. ${words}. ${rule}${p === undefined ? "" : ` Here p ${pValue(p).replace(/^\d/, "= $&")}.`}`;
  });
  const origin =
    "The rules are ours. The paper's own figures pass them, and they were fixed before the runs at full effort were read.";
  return { title: "Rules", blocks: [text(origin), ...list(rules)] };
}
