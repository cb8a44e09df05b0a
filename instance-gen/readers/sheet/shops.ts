// From grids to shops: propose a layout, read by it, and say how.
//
//   bytes → grid → propose(grid) → layout and questions → read(grid, layout) → shop
import { InputError } from "../../input-error.ts";
import type { Instance } from "../../instance.ts";
import type { ReaderOptions } from "../options.ts";
import { type Question, QuestionError, Questions, questionText, quoted } from "../question.ts";
import type { Grid } from "./grid/grid.ts";
import { columnFor } from "./layout.ts";
import { type Proposal, propose } from "./propose/propose.ts";
import { type Shop, shopsIn } from "./propose/workbook.ts";
import { read } from "./read/read.ts";
import { nameOfColumn, nameOfRow, type Table } from "./table.ts";

/** For showing a sheet to its owner, also when questions are open. */
export interface SheetOptions extends ReaderOptions {
  /** Hears of each table that is taken for a shop, before any is read. */
  onTable?(table: Table): void;
  onProposal?(proposal: Proposal): void;
  onDoubts?(doubts: Question[]): void;
}

const nameOf = ({ name = "", fault }: Grid): string => `sheet ${quoted(name)}${fault ? " (it cannot be read)" : ""}`;

function readShop(shop: Shop, grids: Grid[], options: SheetOptions, questions: Questions): Omit<Instance, "name"> {
  const proposal = propose(shop, options, questions);
  options.onProposal?.(proposal);
  const { table, factorTable, layout } = proposal;
  const { instance, unit } = read(table, factorTable, layout, questions);
  const [jobsFrom, ofWorkers, quantityFrom] = (["job", "worker", "quantity"] as const)
    .map((use) => columnFor(table, layout, use))
    .map((column) => column && nameOfColumn(table, column));
  const sheets = [...shop.workerGrids, shop.factorGrid ?? []].flat();
  const rows = layout.rows.map((part, row) => ({ ...part, row: table.rows[row] }));
  const sources = [
    ...(ofWorkers && shop.workerGrids.length === 0 ? [ofWorkers] : []),
    ...rows.flatMap(({ use, row }) => (use === "factors" ? nameOfRow(table, row) : [])),
    ...sheets.map(nameOf),
  ];
  const meaning = layout.percent ? `, with percentages of the ${layout.percent}` : "";
  const leftOut = [
    ...layout.columns.flatMap(({ use, reason }, at) =>
      use === "unused" ? `${nameOfColumn(table, table.columns[at])} (${reason})` : [],
    ),
    ...rows.flatMap(({ reason, row }) => (reason ? `${nameOfRow(table, row)} (${reason})` : [])),
    ...(layout.factors?.unused.map((name) => `${name} of the workers`) ?? []),
    ...grids.filter((grid) => ![table.grid, ...sheets].includes(grid) && (grid.rows[0] || grid.fault)).map(nameOf),
  ];
  const [workersFrom, machines] = [sources[0] && sources.join(", ") + meaning, instance.machineNames as string[]];
  const doubts = questions.doubts.map((doubt) => questionText(doubt, " "));
  options.onDoubts?.(questions.doubts);
  options.onRead?.({ machines, jobsFrom, workersFrom, quantityFrom, unit, leftOut, doubts });
  return instance;
}

/** A text file has one grid. `selector` chooses one shop of a workbook, by name or by number from 1. */
export function readSheets(
  grids: Grid[],
  name: string,
  selector: string | undefined,
  options: SheetOptions,
): Instance[] {
  const { shops, count } = shopsIn(grids, selector, options);
  for (const { table } of shops) options.onTable?.(table);
  const hint = ` (one of ${shops.length}; choose with --instance, --regular-sheet or --factor-sheet)`;
  return shops.map((shop) => {
    const [{ grid }, questions] = [shop.table, new Questions()];
    try {
      return { name: count > 1 ? `${name}-${grid.name}` : name, ...readShop(shop, grids, options, questions) };
    } catch (thrown) {
      // A fault that shows while questions are open may come only from that.
      const mayFollow = thrown instanceof QuestionError && thrown.questions[0].code !== "limit";
      const error = mayFollow && questions.open[0] ? new QuestionError(questions.open) : thrown;
      const isElsewhere = error instanceof QuestionError && error.questions.every(({ cell }) => cell?.sheet);
      if (error instanceof InputError && grid.name !== undefined && !isElsewhere)
        error.message = `${nameOf(grid)}${shops.length > 1 ? hint : ""}: ${error.message}`;
      throw error;
    }
  });
}
