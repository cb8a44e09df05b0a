// A shop's own sheet: a row for each job and operator, and a column for each machine in the order of the line.
//
//   job,worker,Saw,Drill
//   Shelf,,4,2.5
//   Shelf,Ana,6,-
import { InputError } from "../input-error.ts";
import type { Instance, Worker } from "../instance.ts";
import { LIMITS } from "../limits.ts";
import { type Field, faultAt, quoted } from "./fields.ts";
import type { ReadOptions } from "./options.ts";
import { forEachRow, type SheetStart } from "./sheet-cells.ts";
import { marksInability, type TimeReader, timeReaderFor } from "./times.ts";

const REGULAR = "regular";
const SUM = /^(?:totals?|sum)$/i;

interface Operator {
  name: string;
  /** By job key. */
  rows: Map<string, Field[]>;
}

/** Collects a sheet's rows. Names that differ only in letter case are one name. */
class Sheet {
  readonly jobs = new Map<string, Field>();
  readonly operators = new Map<string, Operator>([[REGULAR, { name: REGULAR, rows: new Map() }]]);
  readonly machines: Field[];
  private readonly jobColumn: number;
  private readonly workerColumn: number;

  constructor(private readonly header: Field[]) {
    const [first, second, ...machines] = header.filter(({ text }) => text !== "");
    [this.jobColumn, this.workerColumn] = /job/i.test(first.text)
      ? [first.column, second.column]
      : [second.column, first.column];
    this.machines = machines;
    if (machines.length === 0) throw faultAt(first, "the header names no machines.");
    const names = new Set<string>();
    for (const machine of machines) {
      if (names.has(machine.text.toLowerCase()))
        throw faultAt(machine, `two machines are called ${quoted(machine.text)}.`);
      if (SUM.test(machine.text)) throw faultAt(machine, "this looks like a sum, not a machine. Remove or rename it.");
      requireRoom(names.add(machine.text.toLowerCase()).size, "machines", machine);
    }
  }

  add(row: Field[]): void {
    const cell = (column: number): Field => row[column - 1] ?? { text: "", line: row[0].line, column };
    const stray = row.find(({ text, column }) => text !== "" && !this.header[column - 1]?.text);
    if (stray) throw faultAt(stray, `${quoted(stray.text)} stands in a column that has no machine in the header.`);
    const job = cell(this.jobColumn);
    if (job.text === "") throw faultAt(job, "the job has no name.");
    if (SUM.test(job.text)) throw faultAt(job, "this looks like a sum, not a job. Remove or rename it.");
    const jobKey = job.text.toLowerCase();
    if (!this.jobs.has(jobKey)) requireRoom(this.jobs.set(jobKey, job).size, "jobs", job);

    const name = cell(this.workerColumn).text || REGULAR;
    const operator = this.operators.get(name.toLowerCase()) ?? { name, rows: new Map<string, Field[]>() };
    requireRoom(this.operators.set(name.toLowerCase(), operator).size - 1, "workers", cell(this.workerColumn));
    const earlier = operator.rows.get(jobKey);
    if (earlier)
      throw faultAt(job, `job ${quoted(job.text)} has a row for ${quoted(name)} already, on line ${earlier[0].line}.`);
    operator.rows.set(
      jobKey,
      this.machines.map(({ column }) => cell(column)),
    );
  }

  cellsOf({ name, rows }: Operator): Field[][] {
    return [...this.jobs].map(([key, job]) => {
      const row = rows.get(key);
      if (row) return row;
      throw faultAt(
        job,
        `job ${quoted(job.text)} has no row ${name === REGULAR ? "of regular times" : `for ${quoted(name)}`}.`,
      );
    });
  }
}

function requireRoom(count: number, what: "jobs" | "machines" | "workers", field: Field): void {
  if (count > LIMITS[what]) throw faultAt(field, `there are more ${what} than the limit of ${LIMITS[what]}.`);
}

function workerFrom(name: string, cells: Field[][], time: TimeReader): Worker {
  const isBlank = (cell: Field): boolean => cell.text === "" || marksInability(cell);
  const hasTimes = cells[0].map((_, machine) => cells.some((row) => !isBlank(row[machine])));
  const times = cells.map((row) =>
    row.map((cell, machine) => {
      if (cell.text === "" && hasTimes[machine]) {
        throw faultAt(
          cell,
          `the cell is empty, though ${name} has times for this machine. Enter a time, or - for "cannot".`,
        );
      }
      return isBlank(cell) ? null : time(cell);
    }),
  );
  return { name, times };
}

export function readSheet(text: string, start: SheetStart, name: string, options: ReadOptions): Instance {
  let started: Sheet | undefined;
  forEachRow(text, start, (row) => {
    if (started) started.add(row);
    else started = new Sheet(row);
  });
  const sheet = started;
  if (!sheet?.jobs.size) throw new InputError("the sheet has a header, but no jobs.");
  const operators = [...sheet.operators.values()];
  const [regular, ...workers] = operators.map((operator) => sheet.cellsOf(operator));
  const time = timeReaderFor([regular, ...workers].flat(2), options, start.delimiter === ",");
  return {
    name,
    regular: regular.map((row) => row.map(time)),
    workers: workers.map((cells, index) => workerFrom(operators[index + 1].name, cells, time)),
    jobNames: [...sheet.jobs.values()].map((job) => job.text),
    machineNames: sheet.machines.map((machine) => machine.text),
  };
}
