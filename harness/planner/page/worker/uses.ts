// A layout by the lines and columns of its file, with the changes that the grid offers for each.
import type { Field } from "../../../../instance-gen/readers/fields.ts";
import { columnChange, rowChange } from "../../../../instance-gen/readers/sheet/layout.ts";
import type { Proposal } from "../../../../instance-gen/readers/sheet/propose/propose.ts";
import { type Column, numberOfColumn, numberOfRow, type Table } from "../../../../instance-gen/readers/sheet/table.ts";
import type { Settings } from "../settings.ts";
import type { Tab } from "./tabs.ts";

export interface Use {
  name: string;
  isUsed: boolean;
  isHeader?: boolean;
  /** The other uses that it can have. */
  others: [name: string, change: Settings][];
}

/** By the numbers of the lines and columns. */
export interface Uses {
  lines: Partial<Record<number, Use>>;
  columns: Partial<Record<number, Use>>;
  isTurned: boolean;
}

const [LEFT_OUT, OPEN] = ["Left out", "Still open"];
const OF_COLUMNS = {
  machine: "Machine",
  job: "Job names",
  worker: "People",
  quantity: "Quantity",
  due: "Due dates",
  unused: LEFT_OUT,
  operation: "Machine names",
  time: "Times of all",
};
const OF_ROWS = { job: "Job", factors: "Person's factors", unused: LEFT_OUT };

function useOf<Key extends string>(
  name: string,
  names: Record<Key, string>,
  changeTo: (use: Key) => Settings | undefined,
): Use {
  const others = (Object.keys(names) as Key[]).flatMap((use): Use["others"] => {
    const change = changeTo(use);
    return change && names[use] !== name ? [[names[use], change]] : [];
  });
  return { name, isUsed: name !== LEFT_OUT, others };
}

/** Before there is a table, only its header can be chosen. Before there is a layout, every use is open. */
export function usesIn(tab: Tab, framed: Table | undefined, proposal: Proposal | undefined): Uses {
  const { table = framed, layout } = proposal ?? {};
  const uses: Uses = { lines: {}, columns: {}, isTurned: table?.isTurned ?? false };
  const shown = new Set(tab.rows.map(({ line }) => line));
  if (table) {
    const [ofColumns, ofRows] = table.isTurned ? [uses.lines, uses.columns] : [uses.columns, uses.lines];
    const ofColumn = (column: Column): Use => {
      const name = { ...OF_COLUMNS, step: "Step", rush: "Rush", done: "Done up to", open: OPEN }[
        layout?.columns[column.index].use ?? "open"
      ];
      const isOffered = (use: string): boolean => !table.isTurned || (use !== "operation" && use !== "time");
      return useOf(name, OF_COLUMNS, (use) => (isOffered(use) ? columnChange(table, column, use) : undefined));
    };
    const ofRow = (row: Field[], at: number): Use =>
      useOf({ ...OF_ROWS, worker: "Person's times", open: OPEN }[layout?.rows[at].use ?? "open"], OF_ROWS, (use) =>
        rowChange(table, [row], use),
      );
    for (const column of table.columns) ofColumns[numberOfColumn(table, column)] = ofColumn(column);
    for (const [at, row] of table.rows.entries())
      if (row[0].sheet === undefined && (table.isTurned || shown.has(row[0].line)))
        ofRows[numberOfRow(table, row)] = ofRow(row, at);
    if (table.isTurned)
      uses.columns[table.columns[0].head.column] = { name: "Machine names", isUsed: true, others: [] };
  }
  const header = table?.headerLines ?? [];
  for (const line of shown) {
    const rest = header.filter((other) => other !== line);
    // A row beside the header joins it, and any other takes its place.
    const headerLines = header.length === 1 && Math.abs(header[0] - line) === 1 ? [...header, line] : [line];
    const own = uses.lines[line] ?? { name: table ? LEFT_OUT : OPEN, isUsed: !table, others: [] };
    uses.lines[line] = header.includes(line)
      ? {
          name: "Header",
          isUsed: true,
          isHeader: true,
          others: [["No header", { headerLines: rest.length > 0 ? rest : [0] }]],
        }
      : { ...own, others: [...own.others, ["Header", { headerLines }]] };
  }
  return uses;
}
