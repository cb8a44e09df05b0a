// From grids to shops: propose a layout, read by it, and say how.
//
//   bytes → grid → propose(grid) → layout and questions → read(grid, layout) → shop

import { InputError } from "../../input-error.ts";
import type { Instance } from "../../instance.ts";
import type { Workshop } from "../../workshop.ts";
import { SHEETS, weekFeatures } from "../../workshop.ts";
import type { Declarations, ReaderOptions } from "../options.ts";
import { type Question, QuestionError, Questions, questionText, quoted } from "../question.ts";
import type { Grid } from "./grid/grid.ts";
import { columnFor } from "./layout.ts";
import { type Proposal, propose } from "./propose/propose.ts";
import type { WeekSheets } from "./propose/week.ts";
import { isDate, sheetNamed, weekSheetsIn } from "./propose/week.ts";
import { type Shop, shopsIn } from "./propose/workbook.ts";
import { read } from "./read/read.ts";
import { requireKnownWorkbook, workshopIn } from "./read/workshop.ts";
import { nameOfColumn, nameOfRow, type Table } from "./table.ts";

/** For showing a sheet to its owner, also when questions are open. */
export interface SheetOptions extends ReaderOptions {
  /** Hears of each table that is taken for a shop, before any is read. */
  onTable?(table: Table): void;
  onProposal?(proposal: Proposal): void;
  onDoubts?(doubts: Question[]): void;
  /** Hears what a sheet says beyond the times. Without it, a warning names what of a week is left out. */
  onWorkshop?: (workshop: Workshop, instance: Instance) => void;
}

const nameOf = ({ name = "", fault }: Grid): string => `sheet ${quoted(name)}${fault ? " (it cannot be read)" : ""}`;

const SETTLED: Declarations = { rows: "jobs", headerLines: [1], jobColumn: "@1", zeros: "time", asWritten: true };
const WEEK_COLUMNS = { due: "Due dates", rush: "Rush orders", done: "Work that is done" };

function readShop(
  name: string,
  shop: Shop,
  grids: Grid[],
  week: WeekSheets,
  options: SheetOptions,
  questions: Questions,
): Instance {
  const proposal = propose(shop, week, options, questions);
  options.onProposal?.(proposal);
  const { table, factorTable, layout } = proposal;
  const { unit, orders, ...found } = read(table, factorTable, layout, questions);
  const instance = { name, ...found.instance };
  const workshop = { ...workshopIn(proposal, week, instance, orders, questions), unit };
  const features = weekFeatures(instance, workshop);
  options.onWorkshop?.(workshop, instance);
  if (!options.onWorkshop && features.length > 0)
    options.warn?.(`only the makespan counts here, so these are left out: ${features.join(", ")}.`);
  const weekFrom = (["due", "rush", "done"] as const).flatMap((use) => {
    const column = columnFor(table, layout, use);
    return column && table.rows.some((row) => row[column.index].text)
      ? `${WEEK_COLUMNS[use]}: ${nameOfColumn(table, column)}`
      : [];
  });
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
  const unread = grids.filter((grid) => ![table.grid, ...sheets].includes(grid) && (grid.rows[0] || grid.fault));
  for (const grid of features.length > 0 ? unread : []) {
    if (!grid.isHidden && grid.rows.some((row) => row.some(isDate)))
      questions.doubt(
        "sheet",
        undefined,
        `${nameOf(grid)} is left out. The plan knows no holidays, and no dates but the due ones.`,
      );
  }
  const leftOut = [
    ...layout.columns.flatMap(({ use, reason }, at) =>
      use === "unused" ? `${nameOfColumn(table, table.columns[at])} (${reason})` : [],
    ),
    ...rows.flatMap(({ reason, row }) => (reason ? `${nameOfRow(table, row)} (${reason})` : [])),
    ...(layout.factors?.unused.map((name) => `${name} of the workers`) ?? []),
    ...unread.map(nameOf),
  ];
  const [workersFrom, machines] = [sources[0] && sources.join(", ") + meaning, instance.machineNames as string[]];
  const doubts = questions.doubts.map((doubt) => questionText(doubt, " "));
  options.onDoubts?.(questions.doubts);
  options.onRead?.({
    machines,
    jobsFrom,
    workersFrom,
    quantityFrom,
    ...(weekFrom.length > 0 && { weekFrom }),
    unit,
    leftOut,
    doubts,
  });
  return instance;
}

/** A text file has one grid. `selector` chooses one shop of a workbook, by name or by number from 1. */
export function readSheets(all: Grid[], name: string, selector: string | undefined, given: SheetOptions): Instance[] {
  const ignored = given.ignoreSheets?.map((choice) => choice.toLowerCase()) ?? [];
  const week = weekSheetsIn(all.filter((grid) => !ignored.includes(grid.name?.toLowerCase() ?? "")));
  requireKnownWorkbook(week);
  const [jobs, workers] = [sheetNamed(all, SHEETS.jobs), sheetNamed(all, SHEETS.workers)];
  // The other sheets of a saved workbook only show its plan.
  const isSaved = week.plan && jobs;
  const grids = all.filter((grid) =>
    isSaved ? [jobs, workers].includes(grid) : Object.values(week).every((table) => table?.grid !== grid),
  );
  // What was asked of a saved workbook was settled before it was written.
  const options = {
    ...(isSaved && SETTLED),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  } as SheetOptions;
  const isDeclared = week.stations && jobs && selector === undefined;
  const { shops, count } = shopsIn(grids, isDeclared ? jobs.name : selector, options);
  for (const { table } of shops) options.onTable?.(table);
  const hint = ` (one of ${shops.length}; choose with --instance, --regular-sheet or --factor-sheet)`;
  return shops.map((shop) => {
    const [{ grid }, questions] = [shop.table, new Questions()];
    try {
      return readShop(count > 1 && !isDeclared ? `${name}-${grid.name}` : name, shop, grids, week, options, questions);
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
