// Finds sums and means by arithmetic, whatever they are called.

import { max, median, min } from "simple-statistics";
import { groupBy } from "../../group-by.ts";
import { range } from "../../instance.ts";
import { faultAt, quoted } from "../fields.ts";
import { ambiguous, OFF_SCALE } from "./machines.ts";
import type { Column, SheetTable, TimesOf } from "./table.ts";
import { ignoreHint, meaningIn, nameOf } from "./table.ts";
import { meaningOf, mentionsSum } from "./vocabulary.ts";

/** Without a telling name, a match counts if chance would give it less often than once in this many sheets. */
const CONVINCING = 1000;
const WORTH_A_WORD = 30;
const FEW_COLUMNS = 30;

/** One cell, and the cells that it may sum up. */
interface Tally {
  value: number;
  parts: number[];
}

const SUMMARIES = {
  sum: total,
  mean: (parts: number[]): number => total(parts) / parts.length,
  maximum: (parts: number[]): number => max(parts),
  minimum: (parts: number[]): number => min(parts),
};

interface Match {
  kind: keyof typeof SUMMARIES;
  odds: number;
  /** The columns that a column sums up. */
  parts?: Column[];
}

/** What its last digit is worth, down to a thousandth. */
function resolutionOf(value: number): number {
  return [1, 0.1, 0.01].find((step) => Math.abs(value / step - Math.round(value / step)) < 1e-6) ?? 0.001;
}

function total(values: number[]): number {
  return values.reduce((all, value) => all + (value || 0), 0);
}

/** `tallyAt` is asked one by one, since nearly every trial fails at its first. */
function matchOf(count: number, tallyAt: (index: number) => Tally, kind: Match["kind"]): Match | undefined {
  const odds = new Map<string, number>();
  for (let index = 0; index < count; index++) {
    const { value, parts: all } = tallyAt(index);
    if (Number.isNaN(value)) continue;
    const parts = all.filter((part) => !Number.isNaN(part));
    if (parts.length === 0 && value === 0) continue;
    if (parts.length === 0) return undefined;
    const step = Math.min(...[value, ...parts.slice(0, 20)].map(resolutionOf));
    // Each part may have been rounded for display.
    const slack = kind === "mean" ? resolutionOf(value) / 2 : step < 1 ? (step * Math.sqrt(parts.length)) / 2 : 0;
    if (!(Math.abs(value - SUMMARIES[kind](parts)) <= slack + 1e-9 * value)) return undefined;
    const room = kind === "sum" ? value - max(parts) : max(parts) - min(parts);
    // Equal cells are one piece of evidence.
    odds.set(`${value}/${parts[0]}`, Math.max(1, room / Math.max(step, 2 * slack)));
  }
  return odds.size > 0 ? { kind, odds: [...odds.values()].reduce((all, one) => all * one, 1) } : undefined;
}

function best(matches: (Match | undefined)[]): Match | undefined {
  return matches.filter((match) => match !== undefined).sort((a, b) => b.odds - a.odds)[0];
}

function columnMatch(
  column: Column,
  columns: Column[],
  times: TimesOf,
  quantities: number[] | undefined,
): Match | undefined {
  const at = columns.indexOf(column);
  const [before, after] = [columns.slice(0, at).reverse(), columns.slice(at + 1)];
  const own = times(column);
  const trial = (parts: Column[], kind: Match["kind"], factors?: number[]): Match | undefined => {
    const tallyAt = (row: number): Tally => ({
      value: own[row],
      parts: parts.map((part) => times(part)[row] * (factors?.[row] ?? 1)),
    });
    const match = matchOf(own.length, tallyAt, kind);
    return match && { ...match, parts };
  };
  const least = mentionsSum(column.head.text) ? 1 : 2;
  // A sum covers its neighbours on one side, or all the others but perhaps one.
  const runs = [before, after].flatMap((side) =>
    range(side.length + 1)
      .slice(least)
      .map((length) => side.slice(0, length)),
  );
  const others = [...before, ...after];
  const allButOne =
    others.length > 2 && others.length < FEW_COLUMNS ? others.map((_, index) => others.toSpliced(index, 1)) : [];
  const groups = [...runs, others, ...allButOne].filter(({ length }) => length >= least);
  // Two coats of paint may both be the longest step.
  const hasTwin = others.some((other) =>
    times(other).every((time, row) => time === own[row] || Number.isNaN(time + own[row])),
  );
  const atEdge = Math.min(before.length, after.length) < 2 && columns.length > 2;
  const meanGroups = atEdge ? [before, after].filter(({ length }) => length >= 2) : [];
  return best([
    ...groups.flatMap((parts) => [trial(parts, "sum"), quantities && trial(parts, "sum", quantities)]),
    ...meanGroups.flatMap((parts) => [trial(parts, "mean"), hasTwin ? undefined : trial(parts, "maximum")]),
  ]);
}

export function leaveOutTotalColumns(table: SheetTable, times: TimesOf, quantities: number[] | undefined): void {
  const summed = new Set<Column>();
  // A total at the left may cover subtotals' parts, so it shows only once those are gone.
  for (let before = Infinity; table.columns.length < before; ) {
    before = table.columns.length;
    for (const column of table.undecided) {
      const match = columnMatch(column, table.columns, times, quantities);
      const telling = mentionsSum(column.head.text) || meaningIn(column) === "sum" || column.head.text === "";
      if (!match || !(telling || match.odds >= CONVINCING)) continue;
      table.leaveOut(column, `the ${match.kind} of other columns`);
      for (const part of match.parts ?? []) summed.add(part);
    }
  }
  for (const column of table.undecided) {
    if (meaningIn(column) === "sum") {
      table.mismatch ??= ambiguous(column, "looks like a sum or a mean, but does not match the other columns");
      table.take(column);
      continue;
    }
    if (2 * summed.size > table.columns.length && !summed.has(column)) {
      table.doubts.push(
        `${nameOf(column)} is read as a machine, though the sheet's own sum leaves it out. ${ignoreHint(column)}`,
      );
    }
    const match = columnMatch(column, table.columns, times, quantities);
    if (!mentionsSum(column.head.text) && !(match && match.odds >= WORTH_A_WORD)) continue;
    table.doubts.push(
      `${nameOf(column)} is read as a machine, though it may be a ${match?.kind ?? "sum"}. ${ignoreHint(column)}`,
    );
  }
}

/** `names` and `operators` are by row, and empty where the row has none. */
export function leaveOutTotalRows(
  table: SheetTable,
  names: string[],
  operators: string[],
  times: TimesOf,
  keep: number[] = [],
): void {
  const { lines } = table;
  const stray = keep.find((line) => !lines.includes(line));
  if (stray !== undefined)
    table.doubts.push(`--keep-lines has no effect on line ${stray}, which is no row of the table.`);
  const values = table.columns.map(times);
  const sizes = lines.map((_, row) => total(values.map((column) => column[row])));
  const usualSize = median(sizes);
  const byOperator = groupBy(range(lines.length), (row) => operators[row]);
  const reasons = new Map<number, string>();
  let lastTotal = -1;
  for (const [row, line] of lines.entries()) {
    const own = byOperator.get(operators[row]) as number[];
    const telling =
      mentionsSum(names[row]) || mentionsSum(operators[row]) || (names[row] === "" && operators[row] === "");
    const atEdge = row === own[0] || own.slice(-3).includes(row);
    if (keep.includes(line) || !(telling || atEdge || sizes[row] > 2 * usualSize)) continue;

    const above = range(row).filter((other) => !reasons.has(other));
    const alike = (model: number): number[] => above.filter((other) => operators[other] === operators[model]);
    const groups = [
      above,
      alike(row),
      alike(above.at(-1) ?? row),
      above.filter((other) => other > lastTotal),
      row === own[0] ? own.slice(1) : [],
    ];
    const trial = (rows: number[], kind: Match["kind"]): Match | undefined => {
      const match = matchOf(
        values.length,
        (at) => ({ value: values[at][row], parts: rows.map((other) => values[at][other]) }),
        kind,
      );
      // A job may well be two others together, or lie between them.
      return match && rows.length < 3 ? { kind, odds: Math.min(match.odds, WORTH_A_WORD) } : match;
    };
    const kinds: Match["kind"][] = telling || (atEdge && row !== own[0]) ? ["sum", "mean"] : ["sum"];
    if (mentionsSum(names[row])) kinds.push("maximum", "minimum");
    const match = best(
      groups
        .filter(({ length }) => length > (telling && names[row] ? 0 : 1))
        .flatMap((rows) => kinds.map((kind) => trial(rows, kind))),
    );
    const label = names[row] ? `${quoted(names[row])}, ` : "";
    const advice = `If it is no job, pass --ignore-lines ${line}.`;
    if (match && (telling || match.odds >= CONVINCING)) {
      reasons.set(row, `${label}the ${match.kind} of other rows`);
      lastTotal = row;
    } else if (meaningOf(names[row]) === "sum") {
      const cause = `${quoted(names[row])} looks like a sum or a mean, but does not match the other rows.`;
      table.mismatch ??= faultAt({ line, column: 1 }, `${cause} ${advice} If it is a job, pass --keep-lines ${line}.`);
      reasons.set(row, "");
    } else if ((match && match.odds >= WORTH_A_WORD) || mentionsSum(names[row])) {
      table.doubts.push(`line ${line} is read as a job, though it may be a ${match?.kind ?? "sum"}. ${advice}`);
    } else if (
      row === own.at(-1) &&
      sizes[row] > OFF_SCALE * max([0, ...own.slice(0, -1).map((other) => sizes[other])]) &&
      own.length > 3
    ) {
      table.doubts.push(`line ${line} is read as a job, though it lies far off the other times. ${advice}`);
    }
  }
  table.leaveOutRows(reasons);
}
