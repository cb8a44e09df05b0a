// OR-Library and the VRF set: a row for each job, with pairs of machine and time.
//
//   2 3                jobs and machines
//   0 5  1 1  2 4
//   0 2  1 6  2 3
//
// OR-Library's collection has prose between its instances, and starts each with a line "instance NAME".
// A note in brackets, or after a colon or a dash, may follow the name.
import { range } from "../instance.ts";
import { type Block, sizesIn } from "./block.ts";
import { type Field, faultAt, type Line, quoted, requireShape } from "./fields.ts";

const HEADING = /^\s*instance\s+([^\s;,:([]+)[\s;,]*(?:(?:[:([#]|\s[-–]\s).*)?$/i;

/** Checks that every `stride`-th value numbers the machines in order, from 0 or from 1. */
export function requireMachineOrder(rows: Field[][], stride: number): void {
  const firstNumber = rows[0][0].text === "1" ? 1 : 0;
  for (const row of rows) {
    for (const machine of range(row.length / stride)) {
      const field = row[machine * stride];
      if (Number(field.text) === firstNumber + machine) continue;
      const found = `expected machine ${firstNumber + machine}, but found ${quoted(field.text)}`;
      throw faultAt(field, `${found}. In a flow shop, all jobs pass the machines in order.`);
    }
  }
}

export function readPairs({ header, rows, time }: Block): number[][] {
  const [jobs, machines] = sizesIn(header, ["jobs", "machines"]);
  requireShape(rows, jobs, 2 * machines, header[0]);
  requireMachineOrder(rows, 2);
  return rows.map((row) => range(machines).map((machine) => time(row[2 * machine + 1])));
}

/** The lines of each instance of a collection, without the prose after them; none for another file. */
export function splitCollection(lines: Line[]): { name: string; lines: Line[] }[] {
  const starts = range(lines.length).filter((index) => HEADING.test(lines[index].text));
  return starts.map((start, index) => {
    const section = lines.slice(start + 1, starts[index + 1]);
    const lastOfNumbers = section.findLastIndex(({ text }) => /^[\s;,]*\d[\d\s;,.]*$/.test(text));
    return { name: lines[start].text.replace(HEADING, "$1"), lines: section.slice(0, lastOfNumbers + 1) };
  });
}
