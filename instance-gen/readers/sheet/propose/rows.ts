// Which rows hold a job's times, a worker's factors, or only a sum or a remark.

import { median } from "d3-array";
import { groupBy } from "../../../group-by.ts";
import { range } from "../../../instance.ts";
import { LIMITS } from "../../../limits.ts";
import type { Field } from "../../fields.ts";
import { quoted } from "../../question.ts";
import { isPercentage, marksInability, marksSkip } from "../../times.ts";
import { filled } from "../grid/grid.ts";
import { columnChange, rowChange } from "../layout.ts";
import { type Column, filledDown, keysOf, nameOfColumn, nameOfRow, numberOfRow, requireRoom } from "../table.ts";
import { isNumeric, isValue, roughAmount } from "./contents.ts";
import type { Draft } from "./draft.ts";
import { operatorKeys } from "./names.ts";
import { CELLS_COMPARED, isSizedLikeSum, summariesIn } from "./sums.ts";
import { meaningOf } from "./words.ts";

/** Few workers take this many times as long. */
const FACTORS_BELOW = 4;
const ANSWERS = { unused: "the plan can do without it", job: "it is a job", factors: "it holds a worker's factors" };

/** `timed` are the columns that may hold times. `hasFactorSheet` says that the workers stand elsewhere. */
export function proposeRows(draft: Draft, timed: Column[], hasFactorSheet: boolean): void {
  const { table, questions, declared } = draft;
  const [job, worker, operation] = (["job", "worker", "operation"] as const).map((use) => draft.columnFor(use));
  const quantity = draft.columnFor("quantity") ?? draft.undecided.find((column) => draft.means(column, "quantity"));
  const [names, operators, all] = [keysOf(table, job), operatorKeys(table, job, worker), range(table.rows.length)];
  const [jobs, byName, byOperator] = [
    filledDown(names),
    groupBy(all, (row) => names[row]),
    groupBy(all, (row) => operators[row]),
  ];
  const undecided = (): number[] => all.filter((row) => !draft.rows[row] && !draft.keptRows.has(row));
  const nameIn = (row: number): Field => table.rows[row][job?.index ?? 0];
  const cellsIn = (row: number): Field[] => filled(timed.map(({ index }) => table.rows[row][index]));
  const label = (row: number): string => (names[row] ? quoted(nameIn(row).text) : nameOfRow(table, table.rows[row]));
  const leaveOut = (row: number, reason: string): void => {
    draft.rows[row] = { use: "unused", reason: names[row] ? `${label(row)}, ${reason}` : reason };
  };
  const ask = (rows: number[], finding: string, ...uses: (keyof typeof ANSWERS)[]): void => {
    const cells = rows.map((row) => table.rows[row]);
    const answers = ["unused" as const, ...uses].map((use) => [ANSWERS[use], rowChange(table, cells, use)]);
    questions.ask("row", nameIn(rows[0]), `${label(rows[0])} ${finding}.`, Object.fromEntries(answers));
    for (const row of rows) draft.rows[row] = { use: "open" };
  };
  /** A row with both names is one job of a worker. So is one of several with the worker's alone. */
  const hasOneName = (row: number): boolean =>
    operators[row] ? !names[row] && byOperator.get(operators[row])?.length === 1 : byName.get(names[row])?.length === 1;

  const numbers = new Set(table.isTurned ? table.grid.hiddenColumns : table.grid.hiddenLines);
  const hidden = undecided().filter((row) => numbers.has(numberOfRow(table, table.rows[row])) && !nameIn(row).sheet);
  if (hidden.length > 0) ask(hidden, `is hidden${hidden.length > 1 ? `, with ${hidden.length - 1} more` : ""}`, "job");

  for (const row of undecided()) {
    const [whole, cells] = [table.rows[row], cellsIn(row)];
    const hasValues = cells.some(isValue);
    const isRemark = !hasValues && !operators[row] && (cells.length === 0 || !names[row] || names[row].startsWith("#"));
    const isSum = (): boolean => whole.some(({ text }) => meaningOf(text) === "sum");
    if (table.columns.every(({ index, head }) => whole[index].text === head.text)) draft.rows[row] = { use: "unused" };
    else if (operation) {
      if (!whole[operation.index].text && (!hasValues || isSum())) leaveOut(row, "no machine");
    } else if (isRemark && names[row] && quantity && isNumeric(whole[quantity.index]) && !isSum())
      ask([row], "has a quantity, but no times. Enter them");
    else if (isRemark) leaveOut(row, "no times");
    else if (!hasValues && !operators[row] && !cells.some(marksInability))
      ask([row], `has ${quoted(cells[0].text)} in place of a time`);
    else if (hasOneName(row) && hasValues && !cells.some(isNumeric) && cells.some(isPercentage)) {
      if (operators[row] || declared.percent) draft.rows[row] = { use: "factors" };
      else ask([row], "has percentages, as a worker would", "factors");
    }
  }

  // Before any arithmetic. A few rows may yet turn out to be sums.
  const firsts = [...byName.values()].filter(([row]) => !draft.rows[row]).map(([row]) => nameIn(row));
  if (firsts.length > 1.1 * LIMITS.jobs) requireRoom(firsts, "jobs");

  const compared = operation ? [] : timed.slice(0, CELLS_COMPARED);
  const amounts = table.rows.map((row) => compared.map(({ index, unit }) => roughAmount(row[index], unit)));
  const lotOf = (row: number): number[] =>
    amounts[row].map((time) => time * roughAmount(table.rows[row][quantity?.index ?? 0]));
  const called = all.map((row) => meaningOf(names[row] || operators[row]) === "sum");
  const isNamed = (row: number): boolean => called[row] || (job !== undefined && !names[row] && !operators[row]);
  const live = all.filter((row) => !operation && (!draft.rows[row] || draft.rows[row].reason === "as asked"));
  const [summaries, stale] = [new Map<number, string>(), new Set<number>()];
  for (const rows of [live, ...(worker ? groupBy(live, (row) => operators[row]).values() : [])]) {
    const vectors = rows.map((row) => amounts[row]);
    for (const [place, kind] of summariesIn(vectors, quantity && rows.map(lotOf), rows.map(isNamed)).entries()) {
      if (kind) summaries.set(rows[place], kind);
      else if (called[rows[place]] && isSizedLikeSum(vectors, place)) stale.add(rows[place]);
    }
  }
  for (const row of undecided()) {
    // Where the workers have times or factors for it, neither its name nor one operator's numbers are reason to ask.
    const isShared = (): boolean =>
      !names[row] || (byName.get(names[row]) as number[]).every((other) => summaries.has(other));
    const kind = summaries.has(row) && isShared() ? summaries.get(row) : undefined;
    if (kind === "sum" && isNamed(row)) leaveOut(row, "the sum of other rows");
    else if (kind) ask([row], `may be the ${kind} of other rows`, "job");
    else if (stale.has(row) || (called[row] && !hasFactorSheet && hasOneName(row)))
      ask([row], "looks like a sum or a mean, but does not match the other rows", "job");
  }

  // First or last rows of small numbers, in a table whose jobs take longer, or have no decimals and no mark for "cannot".
  const isOdd = (row: number): boolean =>
    amounts[row].some((amount) => amount % 1 > 0) ||
    cellsIn(row).some((cell) => marksInability(cell) && !marksSkip(cell));
  const isSmall = (row: number): boolean => amounts[row].every((amount) => !(amount >= FACTORS_BELOW || amount === 0));
  const rest = undecided();
  const larger = rest.filter((row) => !isSmall(row));
  const usual = compared.map((_, at) => median(larger, (row) => amounts[row][at]) as number);
  const atEnds = rest.filter((row) => (row < larger[0] && larger.length > 2) || row > larger[larger.length - 1]);
  for (const row of larger.length > 1 && timed.length > 1 && !hasFactorSheet ? atEnds : []) {
    const isShort = row > larger[0] && amounts[row].every((amount, at) => !(2 * amount > usual[at]));
    if (hasOneName(row) && cellsIn(row).length > 1 && (isShort || (isOdd(row) && !larger.some(isOdd))))
      ask([row], "has numbers as small as a worker's factors", "job", "factors");
  }

  const regular = all.filter((row) => !draft.rows[row] && !operators[row]);
  const byJob = groupBy(regular, (row) => jobs[row]);
  const dropped = new Set(jobs.filter((name, row) => !operators[row] && draft.rows[row] && !byJob.has(name)));
  for (const row of all) {
    const goesWithJob = dropped.has(jobs[row]) && names[row] !== "";
    draft.rows[row] ??= goesWithJob
      ? { use: "unused", reason: "as its job" }
      : { use: operators[row] ? "worker" : "job" };
  }
  if (!job || operation) return;
  if (worker && regular.length === 0 && byOperator.size > 1 && new Set(jobs).size === all.length)
    draft.ask(worker, "names somebody for each job, so no job has regular times, and nobody has times for all jobs");
  // Two orders may have one name. But if every name repeats equally often, the rows may be those of unnamed workers.
  const groups = [...byJob.values()];
  const [first, second] = groups.find(({ length }) => length > 1) ?? [];
  if (!names[second]) return;
  const repeat = `${label(first)} stands in ${[first, second].map((row) => nameOfRow(table, table.rows[row])).join(" and in ")}`;
  if (declared.jobColumn || groups.length === 1 || groups.some(({ length }) => length !== groups[0].length))
    questions.doubt("note", nameIn(second), `${repeat}. Rows with one name are read as orders of their own.`);
  else {
    const text = `every job has several rows: ${repeat}.`;
    const others = draft.undecided.filter((column) => new Set(keysOf(table, column)).size <= groups[0].length);
    const answers = others.flatMap((column) => [
      [`${nameOfColumn(table, column)} names the workers`, !worker && columnChange(table, column, "worker")],
      [
        `${nameOfColumn(table, column)} names the machines`,
        { ...columnChange(table, column, "operation"), ...columnChange(table, timed.at(-1) ?? column, "time") },
      ],
    ]);
    questions.ask("column", nameIn(second), text, {
      ...Object.fromEntries(answers),
      "each row is an order of its own": columnChange(table, job, "job"),
      "that column does not name the jobs": !worker && columnChange(table, job, "unused"),
    });
  }
}
