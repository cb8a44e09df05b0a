// Tells the machines from the columns that only describe a job. Where the workers have times or factors of their own, it
// is a machine, whatever its name. Elsewhere one sign against it raises a question, and only two that agree settle it.

import { max, median, min } from "d3-array";
import { range } from "../../../instance.ts";
import type { Field } from "../../fields.ts";
import { quoted } from "../../question.ts";
import { marksInability, marksSkip } from "../../times.ts";
import { bareUnit, CLOCK, ratePeriodIn } from "../durations.ts";
import { type Column, filledDown, keysOf, numberOfColumn } from "../table.ts";
import { countsUp, isValue, roughAmount } from "./contents.ts";
import type { Draft } from "./draft.ts";
import { CELLS_COMPARED, isSizedLikeSum, summariesIn } from "./sums.ts";

/** A column whose least value is this many times the others' largest lies far off their scale. */
const OFF_SCALE = 10;
/** Fewer numbers than this may count upwards by chance. */
const SURELY_COUNTING = 4;
const LABELS = ["id", "job", "thing", "detail", "due", "priority"] as const;
const OTHER_UNIT = /[([]\s*(kg|g|lbs?|mm|cm|%|\p{Sc}|eur|usd)\s*[)\]]/iu;

/** A column of numbers. */
interface Candidate extends Column {
  /** Of the rows with times. */
  cells: Field[];
  amounts: number[];
  /** What the workers' rows hold in it, if there are any. */
  ofWorkers?: "times" | "repeats" | "dashes" | "nothing";
}

function candidatesOf(draft: Draft, columns: Column[]): Candidate[] {
  const { rows } = draft.table;
  const withUse = (...uses: string[]): number[] =>
    range(rows.length).filter((row) => uses.includes(draft.rows[row].use));
  const [used, factors] = [withUse("job", "worker"), withUse("factors")];
  const jobs = filledDown(keysOf(draft.table, draft.columnFor("job")));
  const firstOf = new Map([...withUse("job"), ...withUse("worker")].reverse().map((row) => [jobs[row], row]));
  const compared = withUse("worker").filter((row) => firstOf.get(jobs[row]) !== row);
  return columns.map((column) => {
    const cells = used.map((row) => rows[row][column.index]);
    let [same, different, dashes] = [0, factors.filter((row) => rows[row][column.index].text).length, 0];
    for (const row of compared) {
      const cell = rows[row][column.index];
      if (marksSkip(cell)) dashes++;
      else if (cell.text === rows[firstOf.get(jobs[row]) as number][column.index].text)
        same += Number(cell.text !== "");
      else if (isValue(cell) || marksInability(cell)) different++;
    }
    // One slip in a repeated quantity makes no machine, and neither does a number for each row.
    const hasTimes = different > 0 && 3 * different >= same && !countsUp(cells.map(({ text }) => text));
    const ofWorkers = hasTimes ? "times" : same + different > 0 ? "repeats" : dashes > 0 ? "dashes" : "nothing";
    const amounts = cells.map((cell) => roughAmount(cell, column.unit));
    return { ...column, cells, amounts, ...(compared.length + factors.length > 0 && { ofWorkers }) };
  });
}

/** What speaks against a column being a machine, by the table's structure alone. `typical` is a machine's longest time. */
function signsAgainst(draft: Draft, column: Candidate, others: Candidate[], typical: number): string[] {
  const { table } = draft;
  const { cells, note, unit, ofWorkers } = column;
  const mostly = (test: (other: Candidate) => unknown): boolean => 2 * others.filter(test).length > others.length + 1;
  const suffix = cells.find((cell) => cell.suffix)?.suffix ?? OTHER_UNIT.exec(column.head.text)?.[1];
  const isRate = ratePeriodIn(`${column.head.text} (${suffix ?? note})`);
  const isOdd =
    note && !unit && !isRate && mostly((other) => other.unit ?? (other.note !== note && other.note === others[0].note));
  const hidden = table.isTurned ? table.grid.hiddenLines : table.grid.hiddenColumns;
  const outward = [
    suffix && !isRate && `shows ${quoted(suffix)} beside its numbers`,
    isOdd && `is headed ${quoted(note)}, unlike the others`,
    hidden?.includes(numberOfColumn(table, column)) && "is hidden",
  ];
  const values = [...new Set(column.amounts.filter((amount) => amount >= 0))].sort((a, b) => a - b);
  const isPlain = !unit && !isRate && !cells.some(({ text }) => /[:a-z]/i.test(text));
  const timed = others.filter((other) => other.ofWorkers === "times");
  // An empty column may say "cannot". But a quantity has no unit and no decimals, and stands beside the machines.
  const isAmid = timed.some(({ index }) => index < column.index) && timed.some(({ index }) => index > column.index);
  const isLikeTimes =
    !isPlain || ((isAmid || values.some((value) => value % 1 > 0)) && (max(values) as number) <= typical);
  const inOrder = [...new Set(column.amounts.filter((amount) => amount >= 0))];
  const rises = inOrder.every((value, at) => value === values[at]);
  const isFirst = column.index === 0 && !draft.columnFor("job");
  const isLong = values.length >= SURELY_COUNTING + (isFirst && rises ? -1 : rises ? 0 : 1);
  // Out of order, numbers in a run are ranks only if they start at 1 and have no unit. Jobs' numbers may have gaps.
  const counts =
    isLong &&
    ((countsUp(values.map(String)) && (rises || (values[0] === 1 && !unit))) ||
      (isFirst && rises && values.length > SURELY_COUNTING));
  const isCounter = counts && (values.length === cells.length || ofWorkers === "repeats" || ofWorkers === "nothing");
  const inward = [
    ofWorkers === "repeats" && timed.length > 0 && "has the same numbers in the workers' rows",
    ofWorkers === "nothing" && timed.length > 0 && !isLikeTimes && "is empty in the workers' rows",
    !unit &&
      !draft.declared.unit &&
      CLOCK.test(cells[0]?.text) &&
      mostly((other) => !CLOCK.test(other.cells[0].text)) &&
      "holds clock times, unlike the machines",
    isPlain && !draft.declared.unit && mostly((other) => other.unit) && "has no unit, unlike the machines",
    isCounter && "has a running number for each job",
    values.join() === "0,1" && cells.length > 2 && typical > 2 && "holds only 0 and 1",
    isPlain &&
      cells.length > 1 &&
      (min(values) as number) > OFF_SCALE * (typical || Infinity) &&
      "lies far off the other times",
  ];
  return [...outward, ...(ofWorkers === "times" ? [] : inward)].filter(
    (sign) => typeof sign === "string" && sign !== "",
  ) as string[];
}

/** Columns without numbers. */
function sortOutWords(draft: Draft): void {
  const numeric = draft.table.columns.filter(
    (column) => draft.holds(column, "numbers") && draft.means(column, undefined),
  );
  for (const column of draft.undecided.filter((one) => !draft.holds(one, "numbers"))) {
    const isAmid =
      numeric.some(({ index }) => index < column.index) && numeric.some(({ index }) => index > column.index);
    const mayBeMachine = column.unit || draft.holds(column, "unclear") || (draft.holds(column, "empty") && isAmid);
    if (draft.line) draft.decide(column, "unused", "no times");
    else if (draft.holds(column, "marks") && draft.table.rows.filter((row) => !row[column.index].text).length < 2)
      draft.ask(column, "has only marks, as a machine does that nobody can operate", "machine");
    else if (mayBeMachine && column.head.text && draft.means(column, undefined))
      draft.ask(column, "may be a machine, but has hardly any times that can be read", "machine");
    else draft.decide(column, "unused", draft.holds(column, "empty") ? "empty" : "no times");
  }
}

/** "Cut, Weld, Cut (Ana), Weld (Ana)" may be two machines and a worker. */
function askOfTwins(draft: Draft, machines: Column[]): void {
  const wordsOf = ({ head }: Column): string[] => head.text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const words = machines.map((column) => wordsOf(column).filter((word) => !bareUnit(word)));
  for (const name of new Set(words.flat().filter((word) => /^\p{L}+$/u.test(word)))) {
    const others = words.filter((header) => !header.includes(name));
    const rests = words
      .filter((header) => header.includes(name))
      .map((header) => header.filter((word) => word !== name));
    const hasTwin = (rest: string[]): boolean =>
      /\p{L}/u.test(rest.join()) && others.some((header) => rest.every((word) => header.includes(word)));
    if (rests.length < 2 || !rests.every(hasTwin)) continue;
    const advice = "If so, move the worker's columns into rows of their own, or to a sheet with their name";
    for (const column of machines.filter((_, at) => words[at].includes(name)))
      draft.ask(
        column,
        `may hold one operator's times for a machine that another column names too. ${advice}`,
        "machine",
      );
    return;
  }
}

/** `unlisted` is what to say of a column that the sheet of factors lacks, if there is such a sheet. */
export function proposeColumns(draft: Draft, unlisted: string | undefined): void {
  sortOutWords(draft);
  const all = candidatesOf(
    draft,
    [...draft.machines, ...draft.undecided].sort((a, b) => a.index - b.index),
  );
  const undecided = (): Candidate[] => all.filter(({ index }) => !draft.columns[index]);
  const isNamed = (column: Candidate, ...meanings: Parameters<Draft["means"]>[1][]): boolean =>
    column.ofWorkers !== "times" && draft.means(column, ...meanings);
  const counted = undecided().find(
    (column) => isNamed(column, "quantity") && !column.unit && column.ofWorkers !== "dashes",
  );
  if (!draft.columnFor("quantity")) draft.decide(counted, "quantity");
  if (draft.line)
    for (const column of undecided())
      draft.decide(
        column,
        "unused",
        draft.declared.machineColumns ? "not among the chosen machines" : "not among the stations",
      );

  const [job, quantity] = [draft.columnFor("job"), draft.columnFor("quantity")];
  const peers = all.filter(({ index }) => index !== quantity?.index);
  const longest = peers.map(({ amounts }) => max(amounts));
  const signs = new Map<Column, string[]>();
  for (const column of undecided()) {
    const at = peers.indexOf(column);
    const own = signsAgainst(draft, column, peers.toSpliced(at, 1), median(longest.toSpliced(at, 1)) ?? 0);
    const isCounter =
      !column.unit &&
      own.some((sign) => sign.includes("running")) &&
      (own.length > 1 || column.index < (job?.index ?? 0));
    signs.set(column, unlisted ? [unlisted, ...own] : own);
    if (job && (isCounter || (isNamed(column, ...LABELS) && (unlisted || own.length > 0))))
      draft.decide(column, "unused", "it describes the job");
  }

  const isOdd = (column: Candidate): boolean =>
    isNamed(column, ...LABELS, "measure", "setup", "quantity", "worker", "step", "speed");
  const summed = peers.filter((column) => draft.columns[column.index]?.use !== "unused" && !isOdd(column));
  const vectors = summed.map(({ amounts }) => amounts.slice(0, CELLS_COMPARED));
  const lots = quantity && candidatesOf(draft, [quantity])[0].amounts;
  const named = summed.map((column) => draft.means(column, "sum") || !column.head.text);
  const summaries = summariesIn(vectors, lots && vectors.map((own) => own.map((time, row) => time * lots[row])), named);
  for (const column of undecided()) {
    const place = summed.indexOf(column);
    const kind = summaries[place];
    const findings = signs.get(column)?.join(", and ") || (isOdd(column) && "is not named like a machine");
    if (kind === "sum" && named[place]) draft.decide(column, "unused", `the ${kind} of other columns`);
    else if (kind) draft.ask(column, `may be the ${kind} of other columns`, "machine");
    else if (draft.means(column, "sum") && (column.ofWorkers !== "times" || isSizedLikeSum(vectors, place)))
      draft.ask(column, "looks like a sum or a mean, but does not match the other columns", "machine");
    else if (
      !column.note &&
      column.index > 0 &&
      draft.table.columns.slice(column.index).every(({ head }) => !head.text) &&
      draft.table.grid.pointIsUsual
    ) {
      const text = "this column has no machine in the header. Is a comma both the decimal mark and the separator?";
      draft.questions.ask(
        "fault",
        column.cells.find((cell) => cell.text),
        text,
      );
      draft.decide(column, "open");
    } else if (!column.head.text) draft.ask(column, "has numbers, but no name", "quantity", "job");
    else if (isNamed(column, "setup"))
      draft.ask(
        column,
        "may hold setup times, which are not modelled. Add them to the times if they matter",
        "machine",
      );
    else if (findings) draft.ask(column, findings, "machine", draft.means(column, "due") ? "due" : "quantity", "job");
    else draft.decide(column, "machine");
  }
  if (!draft.columnFor("worker"))
    askOfTwins(
      draft,
      draft.machines.filter(({ index }) => !draft.columns[index].reason && !unlisted),
    );
}
