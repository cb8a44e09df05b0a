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
import { type Field, type Line, requireShape } from "./fields.ts";
import { faultAt, quoted } from "./question.ts";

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

function isOfNumbers({ text }: Line): boolean {
  return /^[\s;,]*\d[\d\s;,.]*$/.test(text);
}

/** Where each instance starts. The first needs no heading, and then starts at −1. None for a file without headings. */
export function headingsIn(lines: Line[], heading: RegExp): number[] {
  const starts = range(lines.length).filter((index) => heading.test(lines[index].text));
  return lines.slice(0, starts[0] ?? 0).filter(isOfNumbers).length > 1 ? [-1, ...starts] : starts;
}

/** The lines of each instance of a collection, without the prose after them. One without a heading gets `name`. */
export function splitCollection(lines: Line[], name: string): { name: string; lines: Line[] }[] {
  return headingsIn(lines, HEADING).map((start, index, starts) => {
    const section = lines.slice(start + 1, starts[index + 1]);
    return {
      name: lines[start]?.text.replace(HEADING, "$1") ?? name,
      lines: section.slice(0, section.findLastIndex(isOfNumbers) + 1),
    };
  });
}
