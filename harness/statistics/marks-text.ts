// The signs on a figure that lacks runs.

import type { Table } from "../render/document.ts";
import type { Sample } from "./samples.ts";

const MARK_NOTES = {
  "*": "* Some runs are missing or failed. The value is the mean of the others.",
  "†": "† It ran on only some of this row's instances, so the value is not comparable with the others.",
};

export function marksOf(sample: Sample): string {
  return (sample.incomplete ? "*" : "") + (sample.partial && sample.planned > 0 ? "†" : "");
}

export function markNotes(rows: Table["rows"]): string[] {
  const marks = rows.flatMap(({ cells }) => cells.map((cell) => (typeof cell === "string" ? "" : cell.marks))).join("");
  return Object.entries(MARK_NOTES).flatMap(([mark, note]) => (marks.includes(mark) ? note : []));
}
