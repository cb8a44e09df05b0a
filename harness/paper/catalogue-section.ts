// What is known of each problem's optimum, and what that rests on.

import { groupBy } from "../../instance-gen/group-by.ts";
import { percentAbove } from "../common/percent.ts";
import { type Entry, loadCatalogue } from "../experiment/store/catalogue.ts";
import { type Section, type Table, text } from "../render/document.ts";
import { variantName, wholeCell } from "../statistics/names-text.ts";

const KEY =
  "The catalogue holds the best schedule that we know for each problem, and a lower bound. Where they meet, the optimum is proved. " +
  "It is confirmed if a second engine has proved it again on its own. An engine is a solver with its version; " +
  "fsisp@ and a commit stands for our own solvers as they were there.";

function problemName(entry: Entry): string {
  return entry.staffingRule ? "the teams of 2014" : variantName(entry);
}

function gapOf({ makespan, lowerBound }: Entry): number {
  return percentAbove(makespan, lowerBound);
}

function countsTable(entries: Entry[]): Table {
  const rows = [...groupBy(entries, problemName)].map(([name, own]) => ({
    cells: [
      name,
      ...[own, own.filter(({ proved }) => proved), own.filter(({ confirmedBy }) => confirmedBy)].map(({ length }) =>
        wholeCell(length),
      ),
    ],
  }));
  const columns = [{ label: "problem", text: true }, ...["entries", "proved", "confirmed"].map((label) => ({ label }))];
  return { kind: "table", id: "catalogue-counts", title: "Proved optima", columns, rows, notes: [] };
}

function entriesTable(entries: Entry[]): Table {
  const rows = entries
    .toSorted((a, b) => Number(a.proved) - Number(b.proved) || gapOf(a) - gapOf(b))
    .map((entry) => ({
      cells: [
        ...[entry.instance, problemName(entry), wholeCell(entry.lowerBound), wholeCell(entry.makespan)],
        ...[{ value: gapOf(entry), digits: 2 }, entry.boundBy.join(", "), entry.scheduleBy, entry.confirmedBy ?? ""],
      ],
    }));
  const columns = [
    ...["instance", "problem"].map((label) => ({ label, text: true })),
    ...["bound", "best", "gap (%)"].map((label) => ({ label })),
    ...["bound by", "schedule by", "confirmed by"].map((label) => ({ label, text: true, prose: true })),
  ];
  return {
    kind: "table",
    id: "catalogue",
    title: "All entries: the open ones first, and of those the nearest",
    columns,
    rows,
    notes: [],
  };
}

export function catalogueSection(): Section {
  const { entries } = loadCatalogue([]);
  return { title: "The catalogue", blocks: [text(KEY), countsTable(entries), entriesTable(entries)] };
}
