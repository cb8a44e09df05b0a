// Taillard's files: several instances, each with a row for each machine.
//
//   number of jobs, number of machines, initial seed, upper bound and lower bound :
//   3 2 12345 14 12
//   processing times :
//   5 1 4
//   2 6 3

import { type Block, sizesIn } from "./block.ts";
import { type Line, requireShape } from "./fields.ts";
import { headingsIn } from "./pairs.ts";
import { turned } from "./sheet/grid/grid.ts";

const HEADING = /^\W*number\s+of\s+jobs\W+number\s+of\s+machines\W+initial\s+seed/i;
const TIMES_LABEL = /^\W*processing\s+times\W*$/i;

export function readTaillard({ header, rows, time }: Block): number[][] {
  const [jobs, machines] = sizesIn(header, ["jobs", "machines"]);
  requireShape(rows, machines, jobs, header[0]);
  return turned(rows.map((row) => row.map(time)));
}

/** The lines of each instance; none for another file. */
export function splitTaillard(lines: Line[]): Line[][] {
  return headingsIn(lines, HEADING).map((start, index, starts) =>
    lines.slice(start + 1, starts[index + 1]).filter(({ text }) => !TIMES_LABEL.test(text)),
  );
}
