export const FORMATS = ["json", "taillard", "pairs", "matrix", "het", "sheet"] as const;
export type Format = (typeof FORMATS)[number];

/** What the reader made of a sheet, in words for its owner. */
export interface Reading {
  machines: string[];
  jobsFrom?: string;
  workersFrom?: string;
  /** The column that multiplied the times. */
  quantityFrom?: string;
  unit?: string;
  leftOut: string[];
  /** What was read one way, but may be meant another. */
  doubts: string[];
}

export const PERCENT_MEANINGS = ["time", "speed"] as const;
export const ZERO_MEANINGS = ["time", "cannot"] as const;
export const UNITS = ["s", "min", "h"] as const;

/** Settles what a file leaves open. */
export interface ReadOptions {
  format?: Format;
  /** What the rows of a bare matrix are. */
  rows?: "jobs" | "machines";
  /** The decimal mark. */
  decimal?: "point" | "comma";
  /** The regular times for a file in the 2014 format: a published shop's name, or a file. */
  base?: string;
  /** The workers to use, in this order, by name or by number from 1. */
  useWorkers?: string[];
  /** A sheet's columns, by header or by number from 1. */
  jobColumn?: string;
  workerColumn?: string;
  quantityColumn?: string;
  /** In the order of the line. With one row for each operation, the one column that names the machine. */
  machineColumns?: string[];
  /** Marks a sheet with one row for each operation. */
  timeColumn?: string;
  ignoreColumns?: string[];
  /** Columns that are machines, whatever they look like. */
  keepColumns?: string[];
  ignoreLines?: number[];
  /** Rows that are jobs, though they look like sums. */
  keepLines?: number[];
  /** Of a sheet's times that name none. */
  unit?: (typeof UNITS)[number];
  /** Whether a worker's 150% is of the regular time, or of the regular speed. */
  percent?: (typeof PERCENT_MEANINGS)[number];
  /** What a worker's 0 stands for. */
  zeros?: (typeof ZERO_MEANINGS)[number];
  /** Turns rates, such as pieces per hour, into times. */
  rates?: boolean;
  /** Accepts times that lie far off the others. */
  asWritten?: boolean;
  /** In a workbook with a sheet for each worker, that of the regular times. */
  regularSheet?: string;
  /** Hears how a sheet was read. Without it, what was left out, multiplied or doubted goes to `warn`. */
  onRead?: (reading: Reading) => void;
  /** Hears the names of the workers whom `useWorkers` leaves out. */
  onUnused?: (workers: string[]) => void;
  warn?: (message: string) => void;
}

/** All of a reading but its doubts, as sentences. */
export function readingFacts({ machines, jobsFrom, workersFrom, quantityFrom, unit, leftOut }: Reading): string[] {
  const sources = [`Jobs: ${jobsFrom ?? "one in each row"}`, ...(workersFrom ? [`workers: ${workersFrom}`] : [])];
  return [
    `Machines, in order: ${machines.join(", ")}`,
    sources.join("; "),
    ...(quantityFrom
      ? [
          `Each job's times are multiplied by ${quantityFrom}, so they must be for one piece. If they are for the whole lot, pass it to --ignore-columns`,
        ]
      : []),
    ...(unit ? [`Unit of all times: ${unit}`] : []),
    `Left out: ${leftOut.join("; ") || "nothing"}`,
  ];
}
