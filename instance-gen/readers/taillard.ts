// Taillard's files: several instances, each with a row for each machine.
//
//   number of jobs, number of machines, initial seed, upper bound and lower bound :
//   3 2 12345 14 12
//   processing times :
//   5 1 4
//   2 6 3
import { range } from "../instance.ts";
import { type Block, sizesIn } from "./block.ts";
import { faultAt, type Line, requireShape } from "./fields.ts";
import { transposed } from "./matrix.ts";

const HEADING = /^\W*number\s+of\s+jobs\W+number\s+of\s+machines\W+initial\s+seed/i;
const TIMES_LABEL = /^\W*processing\s+times\W*$/i;

export function readTaillard({ header, rows, time }: Block): number[][] {
  const [jobs, machines] = sizesIn(header, ["jobs", "machines"]);
  requireShape(rows, machines, jobs, header[0]);
  return transposed(rows.map((row) => row.map(time)));
}

/** The lines of each instance; none for another file. */
export function splitTaillard(lines: Line[]): Line[][] {
  const starts = range(lines.length).filter((index) => HEADING.test(lines[index].text));
  const unheaded = lines.slice(0, starts[0] ?? 0).find(({ text }) => TIMES_LABEL.test(text));
  // Skipping it as a title would shift the numbers of the others.
  if (unheaded)
    throw faultAt({ line: unheaded.number, column: 1 }, 'this instance lacks its line "number of jobs, …".');
  return starts.map((start, index) =>
    lines.slice(start + 1, starts[index + 1]).filter(({ text }) => !TIMES_LABEL.test(text)),
  );
}
