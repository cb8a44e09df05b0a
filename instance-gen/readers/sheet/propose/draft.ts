// A layout in the making. It starts with what the user has declared, and nothing overrules that.

import { InputError } from "../../../input-error.ts";
import { placesNamed } from "../../choice.ts";
import type { Field } from "../../fields.ts";
import type { Declarations } from "../../options.ts";
import { faultAt, type Questions, quoted } from "../../question.ts";
import { nameKey } from "../durations.ts";
import { type ColumnLayout, type ColumnUse, columnChange, columnFor, type Part, type RowUse } from "../layout.ts";
import { type Column, nameOfColumn, numberOfColumn, numberOfRow, type Table } from "../table.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { type Meaning, meaningOf } from "./words.ts";

const ANSWERS = {
  unused: "the plan can do without it",
  machine: "it is a machine",
  quantity: "it is the quantity, which multiplies the times",
  due: "it holds the due dates",
  job: "it names the jobs",
  worker: "it names the workers",
  time: "it holds the times",
};

/** By its header, or else by its number from 1. After "@" it is always the number. */
function chosenColumn(table: Table, choice: string): Column {
  const { columns } = table;
  const named = placesNamed(
    columns.map(({ head }) => head.text),
    choice,
  ).map((index) => columns[index]);
  const numbered = columns.filter((column) => `${numberOfColumn(table, column)}` === choice.replace(/^@/, ""));
  const [column, other] = named.length > 0 ? named : numbered;
  if (column && !other) return column;
  const known = columns.slice(0, 20).map((one) => `@${numberOfColumn(table, one)} ${one.head.text}`.trim());
  const advice = `Choose by name or number: ${known.join(", ")}.`;
  throw new InputError(`there is ${other ? "more than one" : "no"} column ${quoted(choice)}.`, advice);
}

/** A station may be called "Quantity" too. Its column is then the one with a unit, or else the later one. */
function columnOfStation({ columns }: Table, name: Field): Column {
  const named = columns.filter(({ head }) => nameKey(head.text) === nameKey(name.text));
  const exact = named.filter(({ head, unit }) => unit && head.text.toLowerCase() === name.text.toLowerCase());
  const column = exact[0] ?? named.find(({ unit }) => unit) ?? named.at(-1);
  if (column) return column;
  throw faultAt(
    name,
    `the jobs have no column for the station ${quoted(name.text)}. Spell it alike on all sheets, or delete this row.`,
  );
}

export class Draft {
  /** What is still undecided has no entry. */
  readonly columns: ColumnLayout[] = [];
  readonly rows: Part<RowUse>[] = [];
  /** The rows that the user has declared to hold times. */
  readonly keptRows = new Set<number>();
  /** The machines, if the user or the workbook has listed them. */
  readonly line: Column[] | undefined;
  private readonly contents: Contents[];
  private readonly meanings: (Meaning | undefined)[];

  constructor(
    readonly table: Table,
    readonly declared: Declarations,
    readonly questions: Questions,
    /** As the workbook lists them. */
    stations?: Field[],
  ) {
    this.contents = table.columns.map((column) => contentsOf(table, column));
    this.meanings = table.columns.map(({ head }) => meaningOf(head.text));
    for (const use of ["job", "worker", "quantity", "time", "due"] as const)
      this.declare(declared[`${use}Column`], use);
    this.line =
      declared.machineColumns?.map((choice) => chosenColumn(table, choice)) ??
      stations?.map((name) => columnOfStation(table, name));
    for (const column of this.line ?? []) this.declare(`@${numberOfColumn(table, column)}`, "machine");
    this.declareParts(declared.keepColumns, declared.keepLines, "machine");
    this.declareParts(declared.ignoreColumns, declared.ignoreLines, "unused");
    for (const line of declared.factorLines ?? []) this.rows[this.rowNumbered(line)] = { use: "factors" };
  }

  get undecided(): Column[] {
    return this.table.columns.filter(({ index }) => !this.columns[index]);
  }

  get machines(): Column[] {
    return this.table.columns.filter(({ index }) => this.columns[index]?.use === "machine");
  }

  columnFor(use: ColumnUse): Column | undefined {
    return columnFor(this.table, this, use);
  }

  holds({ index }: Column, ...contents: Contents[]): boolean {
    return contents.includes(this.contents[index]);
  }

  means({ index }: Column, ...meanings: (Meaning | undefined)[]): boolean {
    return meanings.includes(this.meanings[index]);
  }

  decide(column: Column | undefined, use: ColumnLayout["use"], reason?: string): void {
    if (column) this.columns[column.index] = { use, reason };
  }

  /** A use that only one column can have is offered only while it is free. */
  ask(column: Column, finding: string, ...uses: (keyof typeof ANSWERS)[]): void {
    const offered = ["unused" as const, ...uses].filter(
      (use) => !((use === "job" || use === "quantity") && this.columnFor(use)),
    );
    const answers = Object.fromEntries(offered.map((use) => [ANSWERS[use], columnChange(this.table, column, use)]));
    this.questions.ask("column", column.head, `${nameOfColumn(this.table, column)} ${finding}.`, answers);
    this.decide(column, "open");
  }

  private declare(choice: string | undefined, use: ColumnLayout["use"]): void {
    const column = choice === undefined ? undefined : chosenColumn(this.table, choice);
    if (column && (this.columns[column.index]?.use ?? use) !== use)
      throw new InputError(`${nameOfColumn(this.table, column)} is given two uses.`, "Take it out of one flag.");
    this.decide(column, use, "as asked");
  }

  /** A number is that of the file's column or line, also when the table is turned. */
  private declareParts(columns: string[] = [], lines: number[] = [], use: "machine" | "unused"): void {
    const { isTurned, titles } = this.table;
    const numbered = isTurned ? columns.filter((choice) => /^@?\d+$/.test(choice)) : [];
    const named = columns.filter((choice) => !numbered.includes(choice));
    const own = lines.filter((line) => !titles.some(([cell]) => cell.line === line));
    for (const choice of [...named, ...(isTurned ? own.map((line) => `@${line}`) : [])]) this.declare(choice, use);
    for (const number of isTurned ? numbered.map((choice) => Number(choice.replace("@", ""))) : own) {
      if (use === "machine") this.keptRows.add(this.rowNumbered(number));
      else this.rows[this.rowNumbered(number)] = { use, reason: "as asked" };
    }
  }

  private rowNumbered(number: number): number {
    const place = this.table.rows.findIndex((row) => numberOfRow(this.table, row) === number);
    if (place < 0) throw new InputError(`${this.table.isTurned ? "column" : "line"} ${number} is not in the table.`);
    return place;
  }
}
